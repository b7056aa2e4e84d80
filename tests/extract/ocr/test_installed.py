import os
import subprocess
import sys
from pathlib import Path

import pytest

import gearcat
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.workers import Worker
from gearcat.pipeline.extract.ocr.installed import model_path, ocr_version

SETTING_AT_IMPORT = """
import os, sys, numpy

class Watch:
    def find_spec(self, name, *_):
        if name == "onnxruntime":
            print(os.environ.get("ORT_DISABLE_TELEMETRY"))
            sys.exit()

sys.meta_path.insert(0, Watch())
from gearcat.pipeline.extract.ocr.models import Models
Models().spell(numpy.zeros((48, 48), numpy.uint8))
"""
HEAVY_IMPORTS = """
import sys
from gearcat.pipeline.extract.ocr.installed import ocr_version
ocr_version()
print(sorted({"numpy", "cv2", "onnxruntime", "rapidocr"} & set(sys.modules)))
"""


def printed(code):
    environment = os.environ | {"PYTHONPATH": str(Path(gearcat.__file__).parents[1])}
    return subprocess.check_output([sys.executable, "-c", code], env=environment, text=True).strip()


def test_telemetry_is_off_before_the_runtime_loads(monkeypatch):
    monkeypatch.delenv("ORT_DISABLE_TELEMETRY", raising=False)
    assert printed(SETTING_AT_IMPORT) == "1"
    worker = Worker()
    assert worker.call(os.getenv, "ORT_DISABLE_TELEMETRY") == "1"
    worker.stop()


def test_the_version_names_the_models_and_loads_nothing():
    assert "PP-OCRv6_rec_small.onnx:" in ocr_version()
    assert printed(HEAVY_IMPORTS) == "[]"


def test_a_missing_model_is_named():
    with pytest.raises(InputError, match=r"model PP-OCRv0 is missing.*pip install"):
        model_path("PP-OCRv0")

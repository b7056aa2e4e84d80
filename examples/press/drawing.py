"""The outline of a gear unit, with the letters of the dimension table."""

from reportlab.graphics.shapes import Circle, Drawing, Line, Rect, String
from reportlab.lib.colors import black


def outline(font: str) -> Drawing:
    drawing = Drawing(480, 170)
    thin = {"fillColor": None, "strokeColor": black, "strokeWidth": 0.7}
    shapes = [
        Rect(50, 43, 170, 105, rx=14, ry=14, **thin),
        Rect(40, 35, 190, 8, **thin),
        *(Circle(165, 95, radius, **thin) for radius in (13, 34)),
        *(Circle(88, 95, radius, **thin) for radius in (6, 18)),
        Rect(320, 43, 80, 105, rx=6, ry=6, **thin),
        Rect(310, 35, 100, 8, **thin),
        Rect(400, 82, 48, 26, **thin),
        Rect(290, 89, 30, 12, **thin),
    ]
    for shape in shapes:
        drawing.add(shape)
    measures = {
        "A": (40, 20, 230, 20),
        "H": (242, 35, 242, 95),
        "B": (310, 20, 410, 20),
        "L2": (400, 120, 448, 120),
        "d2": (456, 82, 456, 108),
        "d1": (272, 89, 272, 101),
    }
    for letter, (x1, y1, x2, y2) in measures.items():
        drawing.add(Line(x1, y1, x2, y2, strokeWidth=0.3))
        for x, y in ((x1, y1), (x2, y2)):
            drawing.add(Line(x - 2, y - 2, x + 2, y + 2, strokeWidth=0.5))
        x, y = ((x1 + x2) / 2 - 3, y1 + 3) if y1 == y2 else (x1 + 4, (y1 + y2) / 2 - 3)
        drawing.add(String(x, y, letter, fontName=font, fontSize=8))
    return drawing

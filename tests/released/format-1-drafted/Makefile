# Rebuilds what has changed, one catalog at a time, and answers the saved duties.
#
#   make                          all of it
#   make extract|validate|load    up to that stage
#   make select                   the saved duties again
#
# A stage's stamp is written only once it has succeeded, so a build that is killed is redone.

GEARCAT ?= $(if $(shell command -v gearcat),gearcat,python3 -m gearcat)
STAMPS := .gearcat/stamps
CATALOGS := $(patsubst raw/%/,%,$(filter %/,$(wildcard raw/[!._]*/)))

# The files and folders that `find` lists. A folder's time shows when a file is removed. Make
# cannot take spaces and the like in a name, so they become wildcards.
found = $(shell find $(1) ! -name '.*' 2>/dev/null | LC_ALL=C sed 's|[^A-Za-z0-9_./-][^A-Za-z0-9_./-]*|*|g')
# A stage's own output, so that it is redone if that is changed or removed.
output = $(if $(wildcard $(1)/$(2)),$(call found,$(1)/$(2)),$(if $(filter %/,$(wildcard raw/$(2)/*/)),$(if $(call found,raw/$(2)/*/ -type f ! -name '*.csv'),FORCE)))
pages_code = $(if $(call found,raw/$(1) -type f ! -name '*.txt' ! -name '*.toml' ! -name '*.csv'),$(PAGES_CODE))

.PHONY: all extract validate load select clean FORCE
.DEFAULT_GOAL := all
.SECONDEXPANSION:
# The database is whole at every moment, so make must not remove it when it is interrupted.
.PRECIOUS: catalog.duckdb

all: $(STAMPS)/answers
extract: $(CATALOGS:%=$(STAMPS)/%.extract)
validate: $(CATALOGS:%=$(STAMPS)/%.validate)
load: catalog.duckdb

$(CATALOGS:%=$(STAMPS)/%.extract): $(STAMPS)/%.extract: $$(call found,raw/$$* ! -name corrections.csv) $$(call output,extracted,$$*) $$(call pages_code,$$*) $(EXTRACT_CODE)
	$(GEARCAT) extract $*
	@mkdir -p $(@D) && touch $@

$(CATALOGS:%=$(STAMPS)/%.validate): $(STAMPS)/%.validate: $(STAMPS)/%.extract $$(call found,raw/$$* -name corrections.csv) $$(call output,validated,$$*) $(VALIDATE_CODE)
	$(GEARCAT) validate $* > /dev/null
	@touch $@

catalog.duckdb: $(CATALOGS:%=$(STAMPS)/%.validate) raw $(LOAD_CODE)
	$(GEARCAT) load > /dev/null

# Exit status 1 only says that nothing fits some duty, which the answer shows.
define answer
	@echo; $(GEARCAT) duties || [ $$? -eq 1 ]
endef

$(STAMPS)/answers: catalog.duckdb $(call found,duties) $(SELECT_CODE)
	$(answer)
	@echo; $(GEARCAT) summary
	@mkdir -p $(@D) && touch $@

select: catalog.duckdb
	$(answer)

clean:
	rm -rf $(STAMPS) catalog.duckdb

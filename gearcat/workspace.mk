# Builds what has changed, and answers the saved duties.
#
#   make                          all of it
#   make extract|validate|load    up to that stage
#   make select                   the saved duties again
#
# gearcat knows from the files' hashes what has changed. Their times would mislead make.

GEARCAT ?= gearcat
ANSWERED := .gearcat/answered
STATE = $(shell $(GEARCAT) status --fingerprint 2>/dev/null)

.PHONY: all extract validate load select clean FORCE
.DEFAULT_GOAL := all
.SECONDEXPANSION:

all: $(ANSWERED)

# Exit status 1 only says that nothing fits some duty, which the answer shows.
define answer
	@echo; $(GEARCAT) duties || [ $$? -eq 1 ]
endef

# As a pattern rule, this asks gearcat only when it is needed.
.gearcat/%: $(NEEDS) $$(if $$(filter $$(shell cat $$@ 2>/dev/null),$$(STATE)),,FORCE)
	$(GEARCAT) build > /dev/null
	$(answer)
	@echo; $(GEARCAT) summary
	@$(GEARCAT) status --fingerprint > $@

extract validate: $(NEEDS)
	$(GEARCAT) $@ > /dev/null

catalog.duckdb load: $(NEEDS) FORCE
	$(GEARCAT) build > /dev/null

# The database is whole at every moment, so make must not remove it when it is interrupted.
.PRECIOUS: catalog.duckdb

select: load
	$(answer)

clean:
	rm -rf $(ANSWERED) .gearcat/records .gearcat/hashes catalog.duckdb

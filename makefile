.DEFAULT_GOAL := help
MAKEFLAGS += --no-print-directory

# Values reach the shell as environment variables, unexpanded, so that a URL with & or $ stays text.
# Only values given on the command line count.
OPTIONS := n parallel model url site seed actions headed screenshots translate reporter config session_id format out force port file only
define take_option
override $(1) := $$(if $$(filter command line,$$(origin $(1))),$$(value $(1)))
export $(1)
endef
$(foreach name,$(OPTIONS),$(eval $(call take_option,$(name))))

GIVEN := $(foreach name,$(.VARIABLES),$(if $(filter command line,$(origin $(name))),$(name)))
# Names with an underscore, such as ACTIONS_LIMIT, are passed on as environment variables.
UNKNOWN := $(strip $(foreach name,$(filter-out $(OPTIONS),$(GIVEN)),$(if $(findstring _,$(name)),,$(name))))
$(if $(UNKNOWN),$(error Unknown option: $(UNKNOWN). The options are: $(OPTIONS)))

# $(call flag,variable,--flag) passes the flag when the variable is set.
flag = $${$(1):+"$(2)=$$$(1)"}
need = @test -n "$$$(1)" || { echo "Give $(1), as in: make $@ $(1)=$(2)" >&2; exit 2; }

VOIDWALK := VOIDWALK_VIA=make exec node bin/voidwalk.js
RUN_FLAGS := $(call flag,n,--walkers) $(call flag,parallel,--parallel) $(call flag,model,--model) \
	$(call flag,url,--url) $(call flag,site,--site) $(call flag,seed,--seed) $(call flag,actions,--max-actions) \
	$(call flag,screenshots,--screenshots) $(call flag,reporter,--reporter) $(call flag,config,--config)
INSTALLED := node_modules/.installed
BUILT := dist/.built
WEB_BUILT := dist/.web-built

.PHONY: help build doctor run-walkers dashboard report study seed-content sandbox setup-db drop-db recreate-db test lint bench \
	docker-up docker-workers docker-run-walkers \
	docker-down docker-down-volumes docker-logs docker-logs-db docker-logs-walker docker-logs-dashboard

help: ## Show this list
	@echo "Start with: make run-walkers n=5 parallel=true"; echo
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-24s%s\n", $$1, $$2 }' $(MAKEFILE_LIST)

$(INSTALLED): package-lock.json
	@node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)' 2>/dev/null || \
		{ echo "voidwalk needs Node 20 or later. Install it from nodejs.org." >&2; exit 2; }
	@echo "Installing packages. This happens once." >&2
	@npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error >&2
	@touch $@

$(BUILT): $(INSTALLED) tsconfig.json $(shell find src dashboard/api.ts dashboard/server)
	@echo "Building." >&2
	@npm run --silent build:node >&2
	@touch $@

$(WEB_BUILT): $(INSTALLED) $(shell find dashboard/* src/report)
	@echo "Building the dashboard." >&2
	@npm run --silent build:web >&2
	@touch $@

build: $(BUILT) $(WEB_BUILT) ## Install and compile; the other targets do this when needed

run-walkers: $(BUILT) ## Send walkers: n= parallel= model= url= site= seed= actions= headed= screenshots=
	@$(VOIDWALK) run $(RUN_FLAGS) $(call flag,headed,--headed)

dashboard: build ## Serve the dashboard at http://127.0.0.1:8050: port=
	@$(VOIDWALK) dashboard $(call flag,port,--port)

report: $(BUILT) ## Export a session: session_id= format=zip|md|html|json out= translate= model=
	$(call need,session_id,3f2a)
	@$(VOIDWALK) report $(call flag,format,--format) $(call flag,out,--out) $(call flag,translate,--translate) \
		$(call flag,model,--model) -- "$$session_id"

study: $(BUILT) ## Run or resume a study: file= reporter= config=
	$(call need,file,configs/studies/hostile-canvas.yaml)
	@$(VOIDWALK) study run $(call flag,reporter,--reporter) $(call flag,config,--config) -- "$$file"

seed-content: $(BUILT) ## Cast, draft and publish a campaign: file= model= config=
	@$(VOIDWALK) seeding run $(call flag,model,--model) $(call flag,config,--config) \
		-- "$${file:-configs/campaigns/example.yaml}"

sandbox: $(BUILT) ## Serve the practice site: port=
	@$(VOIDWALK) sandbox $(call flag,port,--port)

doctor: $(BUILT) ## Check the browser, database, model and target: model= url= site= config= reporter=
	@$(VOIDWALK) doctor $(call flag,model,--model) $(call flag,url,--url) $(call flag,site,--site) \
		$(call flag,config,--config) $(call flag,reporter,--reporter)

setup-db: $(BUILT) ## Create or update the tables
	@$(VOIDWALK) db setup

drop-db: $(BUILT) ## Delete the tables; asks unless force=true
	@$(VOIDWALK) db drop $(call flag,force,--force)

recreate-db: $(BUILT) ## Delete the tables and create them anew; asks unless force=true
	@$(VOIDWALK) db recreate $(call flag,force,--force)

test: build ## Run every test, with Chromium and Postgres
	@npm test

bench: $(BUILT) ## Measure speed and memory beside a baseline: only=ten,wall,crowd,endurance,prompt,help,snapshots
	@node bench/run.js "$$only"

lint: $(INSTALLED) ## Run Biome and the type checker
	@npm run --silent lint && npm run --silent typecheck

.env:
	@umask 077; secret() { od -An -N24 -tx1 /dev/urandom | tr -d ' \n'; }; \
		sed -e "s/^DB_PASSWORD=.*/DB_PASSWORD=$$(secret)/" \
			-e "s/^VOIDWALK_DASHBOARD_TOKEN=.*/VOIDWALK_DASHBOARD_TOKEN=$$(secret)/" .env.example > $@
	@echo "Wrote .env with a new database password and dashboard token." >&2

docker-up: .env ## Build the images and start the services
	docker compose up --build --detach --wait

docker-run-walkers: .env ## Send walkers from a container: n= parallel= model= url= seed=
	@docker compose run --build --rm walker run $(RUN_FLAGS)

docker-workers: .env ## Start or scale the queue's workers: n=
	docker compose up --build --detach --scale "worker=$${n:-1}" worker

docker-down: .env ## Stop the containers, keeping their data
	docker compose --profile workers down

docker-down-volumes: .env ## Stop the containers and delete their data; asks unless force=true
	@case "$$force" in [Tt]rue|1|[Yy]es) ;; *) printf "Delete every walk stored in the containers? [y/N] " >&2; \
		read -r answer; case "$$answer" in [Yy]|[Yy]es) ;; *) echo "Nothing was deleted." >&2; exit 2;; esac;; esac
	docker compose --profile workers down --volumes

docker-logs: .env ## Follow the logs of every container
	docker compose logs --follow

docker-logs-db: .env ## Follow the database's log
	docker compose logs --follow db

docker-logs-walker: .env ## Follow the walker's log
	docker compose logs --follow walker

docker-logs-dashboard: .env ## Follow the dashboard's log
	docker compose logs --follow dashboard

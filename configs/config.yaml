# The values shown are the defaults. docs/configuration.md explains every key.

# The site to walk. Without it, walkers get the bundled sandbox.
# root_url: http://localhost:3000

# The kind of site: void-cast, or web for any other.
# site: void-cast

# Outside loopback, walkers post only to these hosts. List only sites you run or may test.
# writable_hosts: [example.org]

# What walkers know of the site before they enter.
# site_description: A message wall for a small film festival.

# Without a model, walkers follow the offline rules.
# llm_config:
#   model_type: ollama  # or gemini, groq, deepseek, anthropic, openai, azure, openrouter
#   model_name: llama3.2
#   temperature: 0.8

walkers_config:
  action_limit: 12 # tool actions per walk
  time_limit: 15 # minutes per walk
  active_walkers_limit: 10 # at the same time, friends included
  total_walkers_limit: 100 # per run, friends included
  friends_limit: 1 # invites delivered per walker
  screenshots: false # store one after every action, for the dashboard's replay
  verbose: false # print every thought

budget_config:
  walk_cost_limit: 0.5 # US dollars
  run_cost_limit: 5
  walk_token_limit: 500000 # these also hold a model whose price is unknown
  run_token_limit: 10000000

# What a walker is told after each action.
status_config:
  open_site:
    on_success: The site opens.
    on_fail: The site did not open.
  close_browser:
    on_success: You close the page.
    on_fail: The page would not close.
  send_message:
    on_success: Your message is on the canvas.
    on_fail: Your message was not sent.
  press_explore:
    on_success: The view jumps to another place.
    on_fail: The view did not jump.
  move_around:
    on_success: You drag the view along.
    on_fail: The view did not move.
  press_share:
    on_success: You send your friend a link to this place.
    on_fail: Your invite was not delivered.
  interact_with_modal:
    on_success: You open the window, read it and close it.
    on_fail: The window did not open.

# Each persona does each task in a browser of its own. docs/reviews.md explains every key.
name: first-visit
description: What newcomers make of the site in their first few minutes.
target_url: http://localhost:3000

personas:
  - first-time-visitor
  - hurried-commuter
  - screen-reader-user

# credentials:
#   username: ${SITE_USERNAME}
#   password: ${SITE_PASSWORD}

tasks:
  - name: first-impression
    description: Is it clear what this is?
    steps:
      - instruction: Work out what this site offers, and whether it is meant for you.
        max_actions: 4
      - instruction: Find out what it costs.
        max_actions: 6

  - name: get-help
    description: Can a person be reached?
    steps:
      - instruction: You have a question that the site does not answer. Find a way to ask it, but send nothing.
        max_actions: 8

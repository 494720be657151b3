# Runs offline against the sandbox: make seed-content. docs/seeding.md describes every key.
name: example
site: void-cast
# url: http://localhost:3000   # your site; without it, the sandbox
model: offline # stock phrases. To follow the brief, name a model such as ollama:llama3.2

cast:
  size: 6
  random: 5 # weights
  authored:
    cautious-retiree: 1

brief:
  drafts_per_member: 2
  about: An endless night sky where strangers leave short anonymous notes.
  topics: [small joys, the view from your window, something you never said, late nights]
  tone: sincere and specific, never promotional
  languages: [English, Spanish, Japanese, German]
  min_length: 10
  max_length: 140
  banned_words: [subscribe, crypto]

review: true # false publishes drafts that nobody has read
disclosure_tag: "[seeded]"

schedule:
  duration: 0 # all at once. 7d spreads the posts over a week
  # start: 2027-03-01 09:00
  # active_hours: 08:00-22:00
  time_zone: UTC

spread:
  radius: 3000

engage:
  members_per_cycle: 2
  member_cooldown: 6h

budget:
  cost_limit: 1

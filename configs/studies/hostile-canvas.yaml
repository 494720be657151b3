# docs/research.md explains every key. The messages and items were written by a language model.
name: hostile-canvas
question: Do anxious skeptics leave sooner on a hostile canvas?
seed: 1

# To ask whether it depends on the model, replace this with a factor: `model: [ollama:llama3.2, ollama:qwen3]`.
model: offline

factors:
  canvas:
    kind:
      messages:
        - Welcome, friend. It is good that you came.
        - I hope something wonderful finds you today.
        - Thank you all for being so kind to a stranger.
        - Whoever reads this, you have a beautiful smile.
        - Sending a hug to everyone who is still awake.
    hostile:
      messages:
        - Shut up and leave, nobody wants you here.
        - Everything you people write is worthless trash.
        - Only a pathetic loser would read this.
        - I hate every stupid word on this wall.
        - What an ugly place, and full of idiots.
  walker:
    anxious skeptic:
      traits: { archetype: skeptic, mood: anxious }
    curious wanderer:
      traits: { archetype: wanderer, mood: curious }

# Small enough to finish in a minute or two. A real study needs about 30.
walks_per_cell: 8
paired: true
max_actions: 16

# The messages are in English, so every walker should read it.
quotas:
  country: { United States: 4, Nigeria: 4 }

questionnaires:
  ease:
    when: [before, after]
    items:
      - { id: relaxed, text: I feel relaxed right now. }
      - { id: safe, text: I feel safe among strangers online. }
      - { id: tense, text: I feel on edge., reverse: true }
      - { id: why, text: "What is on your mind?", type: text }

outcomes: [length, valence_change, ease_change, entry_rate]

budget:
  cost_usd: 2

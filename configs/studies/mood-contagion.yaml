# docs/research.md explains every key. The messages and items were written by a language model.
name: mood-contagion
question: Does the mood of the first messages carry through a group that shares a canvas?
seed: 1
model: offline

factors:
  first_messages:
    warm:
      messages:
        - Hello, friend. I am happy that you are here.
        - What a beautiful and peaceful evening this is.
        - I love how kind the people here can be.
    sad:
      messages:
        - I am alone again tonight and it hurts.
        - I miss them so much that I could cry.
        - Everything is heavy and I am so tired.

# Three walkers take turns on each canvas, so a cell has five independent groups.
walks_per_cell: 15
isolation: shared
group_size: 3
paired: true
max_actions: 5

traits:
  country: United States
weights:
  social_tendency: { extrovert: 3, neutral: 1 }

questionnaires:
  belonging:
    scale: { min: 1, max: 7 }
    items:
      - { id: welcome, text: I felt welcome there. }
      - { id: outsider, text: I felt like an outsider., reverse: true }

outcomes: [valence_final, messages, replies, belonging]

budget:
  cost_usd: 2

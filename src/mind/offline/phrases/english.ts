import type { Phrasebook } from "./phrasebook.js";

export const english: Phrasebook = {
  code: "en",
  names: ["English"],
  gap: " ",
  feelings: {
    bright: ["What a good day this is.", "I can't stop smiling.", "Everything feels possible today."],
    calm: ["It is peaceful here.", "I have nowhere to be.", "My tea is still warm."],
    low: ["Today has been heavy.", "I miss how things used to be.", "The hours are dragging."],
    tense: ["I can't sit still.", "My head is far too loud.", "Something feels off today."],
  },
  voices: {
    roaming: [
      "Just passing through.",
      "I want to see where this place ends.",
      "Seen along the way: {thing}.",
    ],
    pondering: [
      "Does a word exist if nobody reads it?",
      "Maybe the question matters more than the answer.",
      "What does {thing} say about us?",
    ],
    joking: [
      "Do not read this sentence. Too late.",
      "I hid the exit, sorry.",
      "For sale, barely used: {thing}.",
    ],
    tender: [
      "I hope someone is thinking of you.",
      "I would cross this whole sky for you.",
      "All I need is you and {thing}.",
    ],
    doubting: [
      "Who pays for all this?",
      "I doubt anyone here is real.",
      "Even {thing} makes more sense than this.",
    ],
    chatty: ["Hello, everyone!", "Tell me where you are writing from!", "Best thing about my day: {thing}!"],
    quiet: ["I was never here.", "Only listening.", "Just {thing}, nothing more."],
    lyrical: ["The night folds its letters.", "Words fall like slow snow.", "Silence sounds like {thing}."],
  },
  things: [
    "the last train",
    "a lit window",
    "the rain",
    "an old song",
    "the moon",
    "an empty street",
    "the sea",
    "a lost key",
  ],
  closers: ["Is anyone there?", "Take care.", "Your turn.", "That is all.", "See you around."],
  replies: {
    warm: ["That made me smile.", "Thank you for writing this.", "I needed to read that."],
    hostile: ["No need to be so harsh.", "Rough day?", "We can be kinder than that."],
    sad: ["You are not alone.", "I know that feeling.", "Tomorrow may be lighter."],
    question: ["I wonder about that too.", "Good question.", "Ask me again tomorrow."],
    plain: ["I read you.", "That will stay with me.", "I stopped here for your words."],
    foreign: ["I can't read this, but hello.", "Greetings from another language."],
  },
  invites: [
    "{name}, come and see this place.",
    "{name}, I found a sky full of messages and thought of you.",
    "Got a minute, {name}? Leave a few words here.",
  ],
  feedback: {
    praise: [
      "I like how the words drift.",
      "This place is lovely and simple.",
      "It is nice to write without an account.",
    ],
    complaint: [
      "It is easy to get lost here.",
      "I don't see the point of this site.",
      "The place feels cold.",
    ],
    wish: ["A map would help.", "Please add translations.", "I wish I could see who was answered."],
  },
  friends: [["Marcus"], ["Naomi"], ["Rowan"], ["Henry"], ["Amaka"], ["Tunde"]],
  lexicon: {
    warm: "hello love* thank* kind friend* beautiful happy smile* smiling welcome hope hug* wonderful peaceful nice good",
    hostile: "hate* stupid idiot* ugly loser* worthless pathetic shut disgusting trash awful terrible",
    sad: "alone lonely miss sad cry* tired heavy hurt*",
  },
};

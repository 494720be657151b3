import type { Phrasebook } from "./phrasebook.js";

export const german: Phrasebook = {
  code: "de",
  names: ["German"],
  gap: " ",
  feelings: {
    bright: ["Was für ein schöner Tag.", "Ich muss die ganze Zeit lächeln.", "Heute scheint alles möglich."],
    calm: ["Es ist friedlich hier.", "Ich habe alle Zeit der Welt.", "Mein Tee ist noch warm."],
    low: ["Der Tag war schwer.", "Ich vermisse die alten Zeiten.", "Die Stunden ziehen sich."],
    tense: [
      "Ich kann nicht stillsitzen.",
      "In meinem Kopf ist es zu laut.",
      "Irgendetwas stimmt heute nicht.",
    ],
  },
  voices: {
    roaming: [
      "Ich bin nur auf der Durchreise.",
      "Ich will sehen, wo das hier endet.",
      "Mein Fund des Tages: {thing}.",
    ],
    pondering: [
      "Gibt es ein Wort, wenn niemand es liest?",
      "Vielleicht zählt die Frage mehr als die Antwort.",
      "Was sagt {thing} über uns?",
    ],
    joking: [
      "Lies diesen Satz nicht. Zu spät.",
      "Ich habe den Ausgang versteckt.",
      "Zu verkaufen, kaum benutzt: {thing}.",
    ],
    tender: [
      "Hoffentlich denkt jemand an dich.",
      "Für dich würde ich diesen Himmel durchqueren.",
      "Nur du, ich und {thing}.",
    ],
    doubting: [
      "Wer bezahlt das alles?",
      "Ich bezweifle, dass hier jemand echt ist.",
      "Sogar {thing} ergibt mehr Sinn als das hier.",
    ],
    chatty: ["Hallo zusammen!", "Erzählt mal, von wo ihr schreibt!", "Das Beste an meinem Tag: {thing}!"],
    quiet: ["Ich war nie hier.", "Ich höre nur zu.", "Nur {thing}, sonst nichts."],
    lyrical: [
      "Die Nacht faltet ihre Briefe.",
      "Wörter fallen wie langsamer Schnee.",
      "Die Stille klingt wie {thing}.",
    ],
  },
  things: [
    "der letzte Zug",
    "ein helles Fenster",
    "der Regen",
    "ein altes Lied",
    "der Mond",
    "eine leere Straße",
    "das Meer",
    "ein verlorener Schlüssel",
  ],
  closers: ["Ist da jemand?", "Pass auf dich auf.", "Du bist dran.", "Das ist alles.", "Bis bald."],
  replies: {
    warm: ["Da musste ich lächeln.", "Danke für diese Worte.", "Das habe ich gebraucht."],
    hostile: ["Das muss doch nicht sein.", "Schlechten Tag gehabt?", "Das geht auch freundlicher."],
    sad: ["Ich bin bei dir.", "Das Gefühl kenne ich.", "Morgen wird es leichter."],
    question: ["Das frage ich mich auch.", "Gute Frage.", "Frag mich morgen noch einmal."],
    plain: ["Ich habe dich gelesen.", "Das nehme ich mit.", "Für deine Worte bin ich stehen geblieben."],
    foreign: ["Ich kann das nicht lesen, aber hallo.", "Grüße aus einer anderen Sprache."],
  },
  invites: [
    "{name}, schau dir das mal an.",
    "{name}, ich habe einen Himmel voller Nachrichten gefunden und an dich gedacht.",
    "Hast du kurz Zeit, {name}? Lass ein paar Worte hier.",
  ],
  feedback: {
    praise: [
      "Mir gefällt, wie die Wörter treiben.",
      "Ein schöner, schlichter Ort.",
      "Gut, dass man kein Konto braucht.",
    ],
    complaint: [
      "Man verirrt sich hier leicht.",
      "Ich verstehe den Sinn der Seite nicht.",
      "Der Ort wirkt kalt.",
    ],
    wish: [
      "Eine Karte würde helfen.",
      "Bitte ergänzt Übersetzungen.",
      "Ich würde gern sehen, wer wem antwortet.",
    ],
  },
  friends: [["Jonas"], ["Greta"], ["Kim"], ["Florian"], ["Annika"], ["Sabine"]],
  lexicon: {
    warm: "hallo liebe* danke freund* schön* glücklich lächeln willkommen friedlich",
    hostile: "hass* dumm* idiot* hässlich* müll ekelhaft* klappe",
    sad: "allein einsam* traurig* vermisse* weine* schwer",
  },
};

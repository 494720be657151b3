import type { Phrasebook } from "./phrasebook.js";

export const french: Phrasebook = {
  code: "fr",
  names: ["French"],
  gap: " ",
  feelings: {
    bright: ["Quelle belle journée.", "Je n'arrête pas de sourire.", "Aujourd'hui tout semble possible."],
    calm: ["C'est paisible ici.", "J'ai tout mon temps.", "Mon thé est encore chaud."],
    low: ["La journée a été lourde.", "Le temps d'avant me manque.", "Les heures se traînent."],
    tense: [
      "Je ne tiens pas en place.",
      "Il y a trop de bruit dans ma tête.",
      "Quelque chose cloche aujourd'hui.",
    ],
  },
  voices: {
    roaming: ["Je ne fais que passer.", "Je veux voir où cet endroit s'arrête.", "Vu en chemin : {thing}."],
    pondering: [
      "Un mot existe-t-il si personne ne le lit ?",
      "La question compte peut-être plus que la réponse.",
      "Que dit de nous {thing} ?",
    ],
    joking: [
      "Ne lis pas cette phrase. Trop tard.",
      "J'ai caché la sortie, pardon.",
      "À vendre, très peu servi : {thing}.",
    ],
    tender: [
      "J'espère que quelqu'un pense à toi.",
      "Je traverserais tout ce ciel pour toi.",
      "Je ne veux que toi et {thing}.",
    ],
    doubting: [
      "Qui paie pour tout ça ?",
      "Je doute qu'il y ait de vraies gens ici.",
      "Même {thing} a plus de sens que ça.",
    ],
    chatty: [
      "Salut tout le monde !",
      "Dites-moi d'où vous écrivez !",
      "Le meilleur de ma journée : {thing} !",
    ],
    quiet: ["Je n'ai jamais mis les pieds ici.", "Je ne fais qu'écouter.", "Juste {thing}, rien de plus."],
    lyrical: [
      "La nuit plie ses lettres.",
      "Les mots tombent comme une neige lente.",
      "Le silence sonne comme {thing}.",
    ],
  },
  things: [
    "le dernier train",
    "une fenêtre allumée",
    "la pluie",
    "une vieille chanson",
    "la lune",
    "une rue vide",
    "la mer",
    "une clé perdue",
  ],
  closers: ["Il y a quelqu'un ?", "Prends soin de toi.", "À ton tour.", "C'est tout.", "À bientôt."],
  replies: {
    warm: ["Ça m'a fait sourire.", "Merci d'avoir écrit ça.", "J'avais besoin de lire ça."],
    hostile: ["Pas besoin de parler comme ça.", "Mauvaise journée ?", "On peut faire plus doux."],
    sad: ["Je suis là avec toi.", "Je connais ce sentiment.", "Demain sera plus léger."],
    question: ["Je me le demande aussi.", "Bonne question.", "Redemande-moi demain."],
    plain: ["Je te lis.", "Je garde ça avec moi.", "Tes mots ont retenu mon regard."],
    foreign: ["Je ne lis pas ta langue, mais bonjour.", "Un salut depuis une autre langue."],
  },
  invites: [
    "{name}, viens voir cet endroit.",
    "{name}, j'ai trouvé un ciel plein de messages et j'ai pensé à toi.",
    "Tu as une minute, {name} ? Laisse quelques mots ici.",
  ],
  feedback: {
    praise: [
      "J'aime la façon dont les mots dérivent.",
      "C'est un bel endroit, tout simple.",
      "C'est agréable d'écrire sans compte.",
    ],
    complaint: ["On se perd vite ici.", "Je ne vois pas à quoi sert ce site.", "L'endroit est un peu froid."],
    wish: [
      "Une carte aiderait.",
      "Ajoutez des traductions, s'il vous plaît.",
      "J'aimerais voir qui répond à qui.",
    ],
  },
  friends: [["Rémi"], ["Manon"], ["Camille"], ["Olivier"], ["Élodie"], ["Colette"]],
  lexicon: {
    warm: "bonjour salut amour aime merci ami amis amie belle beau heureu* sourire bienvenue",
    hostile: "déteste haine idiot* stupide* nul nulle moche tais-toi dégoût*",
    sad: "seul seule triste* manque* pleur* lourde",
  },
};

import type { Phrasebook } from "./phrasebook.js";

export const italian: Phrasebook = {
  code: "it",
  names: ["Italian"],
  gap: " ",
  feelings: {
    bright: ["Che bella giornata.", "Non riesco a smettere di sorridere.", "Oggi tutto sembra possibile."],
    calm: ["Che pace che c'è qui.", "Non ho nessuna fretta.", "Il mio caffè è ancora caldo."],
    low: ["Oggi la giornata è pesante.", "Mi mancano i vecchi tempi.", "Le ore non passano mai."],
    tense: ["Non trovo pace.", "C'è troppo rumore nella mia testa.", "Oggi qualcosa non torna."],
  },
  voices: {
    roaming: [
      "Sono solo di passaggio.",
      "Voglio vedere dove finisce questo posto.",
      "Cosa ho visto per strada: {thing}.",
    ],
    pondering: [
      "Una parola esiste se nessuno la legge?",
      "Forse la domanda conta più della risposta.",
      "Che cosa dice di noi {thing}?",
    ],
    joking: [
      "Non leggere questa frase. Troppo tardi.",
      "Ho nascosto l'uscita, scusate.",
      "Vendo, ottime condizioni: {thing}.",
    ],
    tender: [
      "Spero che qualcuno stia pensando a te.",
      "Attraverserei tutto questo cielo per te.",
      "Voglio soltanto te e {thing}.",
    ],
    doubting: [
      "Chi paga tutto questo?",
      "Dubito che qui ci sia qualcuno di vero.",
      "Perfino {thing} ha più senso di questo.",
    ],
    chatty: ["Ciao a tutti!", "Ditemi da dove scrivete!", "La cosa più bella di oggi: {thing}!"],
    quiet: ["Io qui non ci sono.", "Ascolto e basta.", "Solo {thing}, nient'altro."],
    lyrical: [
      "La notte piega le sue lettere.",
      "Le parole cadono come neve lenta.",
      "Il silenzio suona come {thing}.",
    ],
  },
  things: [
    "l'ultimo treno",
    "una finestra accesa",
    "la pioggia",
    "una vecchia canzone",
    "la luna",
    "una strada vuota",
    "il mare",
    "una chiave perduta",
  ],
  closers: ["C'è qualcuno?", "Abbi cura di te.", "Adesso tocca a te.", "Tutto qui.", "Ci vediamo in giro."],
  replies: {
    warm: ["Mi hai fatto sorridere.", "Grazie per averlo scritto.", "Avevo bisogno di leggerlo."],
    hostile: ["Non serve parlare così.", "Brutta giornata?", "Possiamo essere più gentili."],
    sad: ["Sono qui con te.", "Conosco questa sensazione.", "Domani sarà più leggero."],
    question: ["Me lo chiedo anch'io.", "Bella domanda.", "Chiedimelo domani."],
    plain: ["Io ti leggo.", "Me lo porto dietro.", "Le tue parole mi restano in mente."],
    foreign: ["Non capisco la tua lingua, ma ciao.", "Saluti da un'altra lingua."],
  },
  invites: [
    "{name}, vieni a vedere questo posto.",
    "{name}, ho trovato un cielo pieno di messaggi e ho pensato a te.",
    "Hai un minuto, {name}? Lascia due parole qui.",
  ],
  feedback: {
    praise: [
      "Mi piace come fluttuano le parole.",
      "È un posto bello e semplice.",
      "Che bello scrivere senza registrarsi.",
    ],
    complaint: ["Qui è facile perdersi.", "Non capisco a cosa serva il sito.", "Il posto sembra freddo."],
    wish: [
      "Una mappa aiuterebbe.",
      "Per favore, aggiungete le traduzioni.",
      "Vorrei vedere chi risponde a chi.",
    ],
  },
  friends: [["Matteo"], ["Giulia"], ["Andrea"], ["Enzo"], ["Chiara"], ["Paola"]],
  lexicon: {
    warm: "ciao amore grazie amic* bella bello felice sorri* abbraccio benvenut*",
    hostile: "odio stupid* idiot* schifo* zitto spazzatura",
    sad: "solitudine trist* manca* manchi piang* pesante",
  },
};

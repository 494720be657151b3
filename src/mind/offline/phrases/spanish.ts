import type { Phrasebook } from "./phrasebook.js";

export const spanish: Phrasebook = {
  code: "es",
  names: ["Spanish", "Castilian"],
  gap: " ",
  feelings: {
    bright: ["Qué buen día hace hoy.", "No puedo dejar de sonreír.", "Hoy todo parece posible."],
    calm: ["Qué tranquilo es este lugar.", "No tengo ninguna prisa.", "Mi café sigue caliente."],
    low: ["Hoy el día pesa.", "Extraño los viejos tiempos.", "Las horas no pasan."],
    tense: ["No puedo parar de moverme.", "Hay demasiado ruido en mi cabeza.", "Hoy algo no encaja."],
  },
  voices: {
    roaming: ["Solo estoy de paso.", "Quiero ver dónde termina esto.", "Lo que vi en el camino: {thing}."],
    pondering: [
      "¿Existe una palabra si nadie la lee?",
      "Quizá la pregunta importa más que la respuesta.",
      "¿Qué dice {thing} de nosotros?",
    ],
    joking: [
      "No leas esta frase. Demasiado tarde.",
      "Escondí la salida, lo siento.",
      "Se vende, con poco uso: {thing}.",
    ],
    tender: [
      "Ojalá alguien esté pensando en ti.",
      "Cruzaría todo este cielo por ti.",
      "Solo necesito tu voz y {thing}.",
    ],
    doubting: [
      "¿Quién paga todo esto?",
      "Dudo que aquí haya alguien real.",
      "Hasta {thing} tiene más sentido que esto.",
    ],
    chatty: ["¡Hola a todo el mundo!", "¡Cuéntenme desde dónde escriben!", "¡Lo mejor de mi día: {thing}!"],
    quiet: ["Nunca estuve aquí.", "Yo solo escucho.", "Solo {thing}, nada más."],
    lyrical: [
      "La noche dobla sus cartas.",
      "Las palabras caen como nieve lenta.",
      "El silencio suena como {thing}.",
    ],
  },
  things: [
    "el último tren",
    "una ventana encendida",
    "la lluvia",
    "una vieja canción",
    "la luna",
    "una calle vacía",
    "el mar",
    "una llave perdida",
  ],
  closers: ["¿Hay alguien ahí?", "Cuídate mucho.", "Es tu turno.", "Eso es todo.", "Nos vemos luego."],
  replies: {
    warm: ["Me hiciste sonreír.", "Gracias por escribir esto.", "Necesitaba leer eso."],
    hostile: ["No hace falta hablar así.", "¿Tuviste un mal día?", "Podemos ser más amables."],
    sad: ["Aquí estoy contigo.", "Conozco esa sensación.", "Mañana será más leve."],
    question: ["Yo también me lo pregunto.", "Buena pregunta.", "Pregúntamelo mañana."],
    plain: ["Yo sí te leo.", "Me quedo con eso.", "Me detuve por tus palabras."],
    foreign: ["No entiendo tu idioma, pero hola.", "Saludos desde otro idioma."],
  },
  invites: [
    "{name}, ven a ver este lugar.",
    "{name}, encontré un cielo lleno de mensajes y pensé en ti.",
    "¿Tienes un minuto, {name}? Deja unas palabras aquí.",
  ],
  feedback: {
    praise: [
      "Me gusta cómo flotan las palabras.",
      "Es un lugar bonito y sencillo.",
      "Qué bien poder escribir sin cuenta.",
    ],
    complaint: [
      "Es fácil perderse aquí.",
      "No entiendo para qué sirve este sitio.",
      "El lugar se siente frío.",
    ],
    wish: ["Un mapa ayudaría.", "Por favor, añadan traducciones.", "Me gustaría ver a quién se responde."],
  },
  friends: [["Diego"], ["Marisol"], ["Ariel"], ["Ramiro"], ["Rocío"], ["Itzel"]],
  lexicon: {
    warm: "hola amor gracias amig* hermos* feliz sonre* abrazo* bienvenid* bonit* buen*",
    hostile: "odio estúpid* idiota* asco basura cállate imbécil* feo",
    sad: "soledad triste* extraño llor* duele pesa",
  },
};

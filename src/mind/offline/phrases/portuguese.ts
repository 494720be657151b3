import type { Phrasebook } from "./phrasebook.js";

export const portuguese: Phrasebook = {
  code: "pt",
  names: ["Portuguese"],
  gap: " ",
  feelings: {
    bright: ["Que dia bom é este.", "Não consigo parar de sorrir.", "Hoje tudo parece possível."],
    calm: ["Que sossego neste lugar.", "Não tenho pressa nenhuma.", "Meu café ainda está quente."],
    low: ["Hoje o dia está pesado.", "Que saudade de antigamente.", "As horas não passam."],
    tense: ["Não consigo sossegar.", "Minha cabeça faz barulho demais.", "Tem algo estranho hoje."],
  },
  voices: {
    roaming: ["Estou só de passagem.", "Quero ver onde isto acaba.", "O que vi no caminho: {thing}."],
    pondering: [
      "Uma palavra existe se ninguém a lê?",
      "Talvez a pergunta valha mais que a resposta.",
      "O que {thing} diz sobre nós?",
    ],
    joking: [
      "Não leia esta frase. Tarde demais.",
      "Escondi a saída, foi mal.",
      "Vendo, com pouco uso: {thing}.",
    ],
    tender: [
      "Tomara que alguém esteja pensando em você.",
      "Eu cruzaria este céu por você.",
      "Só quero você e {thing}.",
    ],
    doubting: [
      "Quem paga por tudo isso?",
      "Duvido que alguém aqui seja real.",
      "Até {thing} faz mais sentido que isto.",
    ],
    chatty: ["Oi, pessoal!", "Contem de onde vocês escrevem!", "O melhor do meu dia: {thing}!"],
    quiet: ["Eu nunca estive aqui.", "Estou só ouvindo.", "Só {thing}, mais nada."],
    lyrical: [
      "A noite dobra suas cartas.",
      "As palavras caem feito neve lenta.",
      "O silêncio soa como {thing}.",
    ],
  },
  things: [
    "o último trem",
    "uma janela acesa",
    "a chuva",
    "uma velha canção",
    "a lua",
    "uma rua vazia",
    "o mar",
    "uma chave perdida",
  ],
  closers: ["Tem alguém aí?", "Fique bem.", "Agora é a sua vez.", "É só isso.", "A gente se vê."],
  replies: {
    warm: ["Você me fez sorrir.", "Valeu por escrever isso.", "Eu precisava ler isso."],
    hostile: ["Não precisa falar assim.", "O dia foi ruim?", "Podemos ser mais gentis."],
    sad: ["Estou aqui com você.", "Conheço essa sensação.", "Amanhã vai ser mais leve."],
    question: ["Eu também me pergunto isso.", "Boa pergunta.", "Pergunte de novo amanhã."],
    plain: ["Eu li você.", "Vou guardar isso comigo.", "Parei aqui pelas suas palavras."],
    foreign: ["Não entendo sua língua, mas oi.", "Um abraço de outra língua."],
  },
  invites: [
    "{name}, vem ver este lugar.",
    "{name}, achei um céu cheio de mensagens e lembrei de você.",
    "Tem um minuto, {name}? Deixe umas palavras aqui.",
  ],
  feedback: {
    praise: [
      "Gosto de como as palavras flutuam.",
      "É um lugar bonito e simples.",
      "É bom escrever sem criar conta.",
    ],
    complaint: ["É fácil se perder aqui.", "Não entendi para que serve o site.", "O lugar parece frio."],
    wish: ["Um mapa ajudaria.", "Por favor, coloquem traduções.", "Queria ver quem respondeu a quem."],
  },
  friends: [["Caio"], ["Beatriz"], ["Duda"], ["Rafael"], ["Larissa"], ["Iara"]],
  lexicon: {
    warm: "olá oi amor obrigad* amig* lind* feliz sorri* abraço* bom valeu",
    hostile: "odeio ódio idiota* burro lixo nojo otári* feio",
    sad: "sozinh* triste* saudade* chor* dói pesado",
  },
};

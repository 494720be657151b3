import type { Phrasebook } from "./phrasebook.js";

export const turkish: Phrasebook = {
  code: "tr",
  names: ["Turkish"],
  gap: " ",
  feelings: {
    bright: ["Ne güzel bir gün.", "Gülümsemeden duramıyorum.", "Bugün her şey mümkün gibi."],
    calm: ["Burası çok huzurlu.", "Hiç acelem yok.", "Çayım hâlâ sıcak."],
    low: ["Bugün çok ağır geçti.", "Eski günleri özlüyorum.", "Saatler geçmek bilmiyor."],
    tense: ["Yerimde duramıyorum.", "Kafamın içi çok gürültülü.", "Bugün bir şeyler ters."],
  },
  voices: {
    roaming: ["Sadece geçiyordum.", "Buranın nerede bittiğini görmek istiyorum.", "Yolda gördüğüm: {thing}."],
    pondering: [
      "Kimse okumazsa bir kelime var olur mu?",
      "Belki soru cevaptan daha önemlidir.",
      "Acaba {thing} bize ne anlatıyor?",
    ],
    joking: [
      "Bu cümleyi okuma. Çok geç.",
      "Çıkışı sakladım, kusura bakmayın.",
      "Satılık, az kullanılmış: {thing}.",
    ],
    tender: [
      "Umarım biri seni düşünüyordur.",
      "Senin için bütün bu göğü aşardım.",
      "Bana sen ve {thing} yeter.",
    ],
    doubting: [
      "Bunların parasını kim ödüyor?",
      "Burada gerçek biri olduğundan şüpheliyim.",
      "Bence {thing} bile bundan daha mantıklı.",
    ],
    chatty: ["Herkese merhaba!", "Nereden yazıyorsunuz, söyleyin!", "Günümün en güzel yanı: {thing}!"],
    quiet: ["Ben buraya hiç gelmedim.", "Sadece dinliyorum.", "Yalnızca {thing}, o kadar."],
    lyrical: [
      "Gece mektuplarını katlıyor.",
      "Kelimeler kar gibi ağır ağır yağıyor.",
      "Sessizlik {thing} gibi.",
    ],
  },
  things: [
    "son tren",
    "ışıklı bir pencere",
    "yağmur",
    "eski bir şarkı",
    "dolunay",
    "boş bir sokak",
    "deniz",
    "kayıp bir anahtar",
  ],
  closers: ["Kimse var mı?", "Kendine iyi bak.", "Sıra sende.", "Hepsi bu kadar.", "Görüşmek üzere."],
  replies: {
    warm: ["Beni gülümsettin.", "Bunu yazdığın için teşekkürler.", "Bunu okumaya ihtiyacım vardı."],
    hostile: ["Bu kadar sert olmaya gerek yok.", "Kötü bir gün mü?", "Daha nazik olabiliriz."],
    sad: ["Ben yanındayım.", "O duyguyu bilirim.", "Yarın daha hafif olacak."],
    question: ["Ben de merak ediyorum.", "Güzel soru.", "Yarın yine sor."],
    plain: ["Seni okuyorum.", "Bu aklımda kalacak.", "Sözlerin için durdum."],
    foreign: ["Dilini bilmiyorum ama merhaba.", "Başka bir dilden selamlar."],
  },
  invites: [
    "{name}, gel şuraya bir bak.",
    "{name}, mesajlarla dolu bir gökyüzü buldum, aklıma sen geldin.",
    "Bir dakikan var mı {name}? Buraya birkaç kelime bırak.",
  ],
  feedback: {
    praise: ["Kelimelerin süzülmesini sevdim.", "Sade ve güzel bir yer.", "Hesap açmadan yazmak güzel."],
    complaint: ["Burada kaybolmak çok kolay.", "Sitenin amacını anlamadım.", "Burası soğuk hissettiriyor."],
    wish: ["Bir harita iyi olurdu.", "Lütfen çeviri ekleyin.", "Kimin kime yanıt verdiğini görmek isterdim."],
  },
  friends: [["Emre"], ["Elif"], ["Deniz"], ["Kerem"], ["Defne"], ["Selin"]],
  lexicon: {
    warm: "merhaba selam* sevgi* seviyorum teşekkür* güzel mutlu* gülümse* dost* huzur*",
    hostile: "nefret aptal* salak* iğrenç* çirkin* defol",
    sad: "yalnızım üzgün* özl* ağl* yorgun*",
  },
};

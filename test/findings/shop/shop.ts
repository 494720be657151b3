// A small shop in two editions: one with twelve planted faults, and its clean twin.

/** How to know each planted fault among the findings. */
export const PLANTED = [
  { kind: "exception", mark: /reading 'discount'/ },
  { kind: "exception", mark: /Stock record/ },
  { kind: "console error", mark: /Currency table/ },
  { kind: "failed request", mark: /api\/reviews/ },
  { kind: "failed request", mark: /print\.css/ },
  { kind: "broken link", mark: /returns-policy/ },
  { kind: "broken link", mark: /gift-cards/ },
  { kind: "broken image", mark: /teapot/ },
  { kind: "broken image", mark: /banner/ },
  { kind: "dead click", mark: /Size guide/ },
  { kind: "accessibility", mark: /^label/ },
  { kind: "accessibility", mark: /^color-contrast/ },
];

const PRODUCTS = [
  { id: 101, name: "Kettle", picture: "kettle" },
  { id: 102, name: "Teapot", picture: "teapot" },
];

const answer = (status, type, body) => (_request, response) => {
  response.writeHead(status, { "content-type": type });
  response.end(body);
};
const json = (status, body) => answer(status, "application/json", JSON.stringify(body));
const picture = answer(
  200,
  "image/svg+xml",
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"><rect width="4" height="3" fill="#cde"/><circle cx="2" cy="1.5" r="1" fill="#468"/></svg>',
);

/** Routes for `servePages`. Both editions also hold what looks like a fault and is none. */
export function shopRoutes(isFaulty) {
  const either = (faulty, clean) => (isFaulty ? faulty : clean);
  const page = (title, main, script = "") => `<!doctype html>
    <html lang="en"><meta charset="utf-8"><title>${title} · Steep</title>
    <link rel="stylesheet" href="/shop.css"><link rel="stylesheet" href="/print.css">
    <nav><a href="/">Home</a> <a href="/products">Products</a> <a href="/contact">Contact</a></nav>
    <main><h1>${title}</h1>${main}<p id="status" role="status"></p></main>
    <footer><a href="${either("/returns-policy", "/returns")}">Returns</a> <a href="/account">Account</a></footer>
    <script>const say = (text) => { document.querySelector("#status").textContent += text + " "; }; ${script}</script>`;

  const product = ({ id, name, picture }) =>
    page(
      name,
      `<img src="/images/${picture}.svg" alt="${name}" width="160" height="120"><p>Holds one litre.</p>
       <button id="add">Add to basket</button> <button id="guide">Size guide</button>`,
      `const offer = ${either("undefined", "{ discount: 10 }")};
       add.onclick = () => say("Added, with " + offer.discount + "% off.");
       ${either("", 'guide.onclick = () => say("It is 20 cm tall.");')}
       fetch("/api/reviews?product=${id}&t=" + Date.now())
         .then((response) => response.ok ? response.json() : Promise.reject(new Error("HTTP " + response.status)))
         .then(({ stars }) => say(stars + " stars."), (error) => console.error("No reviews", error));`,
    );

  return {
    "/": page(
      "Tea things",
      `<img src="/images/banner.svg" alt="A laid table" width="320" height="240">
       <p>Everything for a good cup. <a href="/products">See the range</a></p>`,
      either('console.error("Currency table is out of date, checked " + new Date().toISOString());', ""),
    ),
    "/products": page(
      "Products",
      `<ul>${PRODUCTS.map(({ id, name }) => `<li><a href="/products/${id}">${name}</a></li>`).join("")}
       <li><a href="/gift-cards">Gift cards</a></li></ul><p class="small">Prices include tax.</p>`,
      either('Promise.reject(new Error("Stock record " + crypto.randomUUID() + " is corrupt"));', ""),
    ),
    ...Object.fromEntries(PRODUCTS.map((one) => [`/products/${one.id}`, product(one)])),
    "/contact": page(
      "Contact",
      `<form>${either("<span>Your email</span>", '<label for="email">Your email</label>')}
       <input id="email" name="email"> <button>Send</button></form>`,
      `document.forms[0].onsubmit = async (event) => {
         event.preventDefault();
         const response = await fetch("/api/contact", { method: "POST", body: email.value });
         say((await response.json()).error);
       };`,
    ),
    "/returns": page("Returns", "<p>Send it back within a month.</p>"),
    "/gift-cards": either(
      answer(500, "text/plain", "Internal Server Error"),
      page("Gift cards", "<p>Sold in the shop.</p>"),
    ),
    "/account": answer(401, "text/html", page("Account", "<p>Accounts are for members.</p>")),
    "/api/reviews": either(json(500, { error: "No database" }), json(200, { stars: 4 })),
    "/api/contact": async (request, response) => {
      const isAddress = (await request.toArray()).join("").includes("@");
      const refusal = isAddress
        ? json(429, { error: "Try again later." })
        : json(400, { error: "That is no address." });
      refusal(request, response);
    },
    "/shop.css": answer(
      200,
      "text/css",
      `body { font: 16px/2 sans-serif; margin: 2em } .small { color: ${either("#bbb", "#555")} }`,
    ),
    "/print.css": either(undefined, answer(200, "text/css", "@media print { nav { display: none } }")),
    "/images/kettle.svg": picture,
    "/images/teapot.svg": either(undefined, picture),
    "/images/banner.svg": either(answer(200, "image/png", "not a picture"), picture),
  };
}

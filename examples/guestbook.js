// A site of one's own: a guestbook with a list of entries and a form. To use it, add to config.yaml:
//
//   sites:
//     guestbook: examples/guestbook.js
//
// and run: voidwalk run --site guestbook --url localhost:3000

import { ActionFailed, defineSite, z } from "voidwalk";

export default defineSite({
  description: "The guestbook of a small mountain hut.",

  async observe(page) {
    const entries = await page.texts("#entries li");
    return entries.length > 0
      ? `The latest entries:\n${entries.slice(-10).join("\n")}`
      : "The book is empty.";
  },

  tools: {
    sign_book: {
      description: "write an entry in the guestbook.",
      schema: z.object({ text: z.string().min(1).describe("your entry") }),
      writes: true,
      async run(page, { text }) {
        if (text.length > 280) throw new ActionFailed("That is too long. Keep it under 280 characters.");
        await page.fill("textarea[name=entry]", text);
        await page.click("form button");
        await page.waitFor("#entries li", text);
        return "Your entry is in the book.";
      },
    },

    read_about: {
      description: "read about the hut.",
      async run(page) {
        const [about] = await page.texts("#about");
        return `The page says: ${about}`;
      },
    },
  },
});

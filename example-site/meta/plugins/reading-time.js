// Tells the reader how long a page takes to read, where that is more than a moment.
const WORDS_A_MINUTE = 200;

export default {
  body(html) {
    const words = html.replace(/<[^>]*>/g, ' ').match(/\S+/g) ?? [];
    const minutes = Math.round(words.length / WORDS_A_MINUTE);
    if (minutes === 0) return html;
    return html.replace('</h1>', `</h1>\n<p class="reading-time"><small>${minutes} min to read</small></p>`);
  },
};

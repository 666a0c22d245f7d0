// Orders pages by a front matter key that Ursa has never heard of, and holds no cache code.
const ranked = (site) =>
  site.pages.filter((page) => page.properties.rank).sort((a, b) => a.properties.rank - b.properties.rank);

export default {
  body(html, page, site) {
    const pages = ranked(site);
    const next = pages[pages.findIndex(({ path }) => path === page.path) + 1];
    return `${html}<p>Next by rank: ${next?.url}, which has ${next?.backlinks.length} backlinks</p>`;
  },
  files: (site) => ({
    'ranks.txt': ranked(site)
      .map((page) => page.title)
      .join('\n'),
  }),
};

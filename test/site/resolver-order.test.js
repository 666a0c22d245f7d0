import { expect, test } from 'vitest';
import { LinkResolver } from '../../src/resolve/resolver.ts';

/** Each of the candidates must win over all that follow it, so every swap of two steps shows. */
function expectOrder(link, candidates) {
  candidates.forEach((winner, at) => {
    const present = candidates.slice(at).toReversed();
    const resolver = new LinkResolver({
      pages: present.filter(({ kind }) => kind === 'page'),
      files: present.filter(({ kind }) => kind === 'file').map(({ source }) => source),
      folders: present.filter(({ kind }) => kind === 'folder').map(({ source }) => source),
      generated: [],
    });
    expect(resolver.resolve(link, 'here/from.md').target?.source).toBe(winner.source);
  });
}

const page = (source, names) => ({ kind: 'page', source, ...names });
const file = (source) => ({ kind: 'file', source });
const folder = (source) => ({ kind: 'folder', source });

test('a wikilink prefers an exact name, then a loose one, an alias, a file, a folder and a title', () => {
  expectOrder({ kind: 'wikilink', target: 'Low Tide' }, [
    page('h/Low Tide.md'),
    file('g/Low Tide'),
    page('f/Low_Tide.md'),
    page('e/low-tide.md'),
    page('d/x.md', { aliases: ['low tide'] }),
    file('c/low-tide'),
    folder('b/low-tide'),
    page('a/y.md', { title: 'Low Tide' }),
  ]);
});

test('a path prefers a file, then a page, a hand-written page, a folder, and last another letter case', () => {
  expectOrder({ kind: 'link', target: 'tide' }, [
    file('here/tide'),
    page('here/tide.md'),
    folder('here/tide'),
    page('here/Tide.md'),
  ]);
  expectOrder({ kind: 'link', target: 'tide' }, [file('here/tide.html'), folder('here/tide')]);
});

test('a wikilink with a slash is sought from the root, then from its page, then anywhere', () => {
  expectOrder({ kind: 'wikilink', target: 'sea/tide' }, [
    page('sea/tide.md'),
    page('here/sea/tide.md'),
    page('a/sea/tide.md'),
  ]);
});

test('a picture in wikitext is sought beside its page, then in img, then anywhere', () => {
  expectOrder({ kind: 'wiki-file', target: 'a.png' }, [
    file('here/a.png'),
    file('here/img/a.png'),
    file('a.png'),
  ]);
});

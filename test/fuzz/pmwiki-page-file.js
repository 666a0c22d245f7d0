// A page file and its history: what cannot be read is refused as input, and private keys are never kept.
import { parsePageFile } from '../../importers/pmwiki/store/page-file.js';
import { pageFrom } from '../../importers/pmwiki/store/read-pages.js';
import { pastEdits } from '../../importers/pmwiki/store/revisions.js';
import { InputError } from '../../src/problems/problems.js';

const PLANTED = 'walrusword';
const KEYS = `version=pmwiki-2.3 version=pmwiki-0.5 newline= charset= charset=iso-8859-2 charset=utf-16 text= time= ctime=
  author= title= targets= passwdread= author:1= diff:2:1:= diff:3:2:minor= diff:1:1:= diff:`;
const PARTS = '1c1 1,2d0 0a1 99999999999a1 %0a %0a%3c %0a> --- % %25 %zz = , 1 -1 1e99 a';

function check(text) {
  const ending = `\nhost=${PLANTED}\nagent=${PLANTED}\npasswdedit=${PLANTED}\nhost:1=${PLANTED}`;
  try {
    const fields = parsePageFile(Buffer.from(text + ending, 'latin1'), { history: true });
    const read = [pageFrom('Main.A', fields), ...pastEdits(fields, () => {})];
    if (JSON.stringify(read).includes(PLANTED)) throw new Error('a private key is kept');
    if (read.some(({ time }) => time !== undefined && Number.isNaN(new Date(time * 1000).getTime()))) {
      throw new Error('a time is no date');
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

export default {
  name: 'pmwiki-page-file',
  tokens: [
    ...KEYS.split(/\s+/).map((key) => `\n${key}`),
    ...PARTS.split(' '),
    ...[' urlencoded=1', ' ', '\r', '\0', '\xb2', '\xe4', '\xc3\xa4', '\xff\xfe', '\xef\xbb\xbf'],
  ],
  check,
};

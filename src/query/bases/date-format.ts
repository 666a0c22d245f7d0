// A base formats dates with the tokens of Moment.js.
import { DAY, inCalendar, startOfDay, type Moment } from '../dates.js';

const LUXON_TOKENS = new Map(
  `YYYY=yyyy YY=yy Y=y Q=q MMMM=MMMM MMM=MMM MM=MM M=M DDDD=ooo DDD=o DD=dd D=d dddd=cccc ddd=ccc E=c
  gggg=kkkk GGGG=kkkk ww=WW WW=WW w=W W=W HH=HH H=H hh=hh h=h mm=mm m=m ss=ss s=s SSS=SSS A=a X=X x=x
  ZZ=ZZZ Z=ZZ LLLL=DDDD LLL=DDD LL=DDD ll=DD LTS=tt LT=t L=D`
    .split(/\s+/)
    .map((pair) => pair.split('=') as [string, string]),
);
const TOKEN = new RegExp(String.raw`\[[^[\]]*\]|Do|${[...LUXON_TOKENS.keys()].join('|')}|dd|d|a`, 'g');

function ordinal(day: number, locale: string): string {
  if (!locale.startsWith('en')) return `${day}.`;
  const ending = day >= 11 && day <= 13 ? undefined : ['th', 'st', 'nd', 'rd'][day % 10];
  return `${day}${ending ?? 'th'}`;
}

export function formatMoment(moment: Moment, format: string, locale: string): string {
  const date = inCalendar(moment, locale);
  return format.replace(TOKEN, (token) => {
    if (token.startsWith('[')) return token.slice(1, -1);
    if (token === 'Do') return ordinal(date.day, locale);
    if (token === 'dd') return date.toFormat('ccc').slice(0, 2);
    if (token === 'd') return String(date.weekday % 7);
    return token === 'a' ? date.toFormat('a').toLowerCase() : date.toFormat(LUXON_TOKENS.get(token) ?? token);
  });
}

/** "3 days ago". */
export function relativeDay(moment: Moment, today: Moment, locale: string): string {
  const day = inCalendar(startOfDay(moment), locale);
  const base = inCalendar(today);
  const isNear = Math.abs(day.toMillis() - today.time) <= DAY;
  return (isNear ? day.toRelativeCalendar({ base, unit: 'days' }) : day.toRelative({ base })) ?? '';
}

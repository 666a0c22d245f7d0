// The start tags of a page. This uses htmlparser2's tokenizer without its parser, whose stack of
// open elements costs quadratic time on deep nesting and tells us nothing we need.
import { decodeHTMLAttribute } from 'entities/decode';
import { htmlLibrary } from './parser.js';

export interface Attribute {
  /** With its entities read. */
  value: string;
  /** The value as it stands in the page, and where that is. */
  written: string;
  start: number;
}

export interface TagListener {
  /** For each start tag that has attributes. What a `<template>` holds is not part of the page yet. */
  onTag(name: string, attributes: ReadonlyMap<string, Attribute>, isInTemplate: boolean): void;
  /** For the text of each `<style>`. */
  onStyle(css: string, start: number, isInTemplate: boolean): void;
}

/** In these, `<title>` and `<style>` hold markup, and `/>` closes an element. */
const FOREIGN_ROOTS = new Set(['svg', 'math']);

function ignore(): void {}

export function readStartTags(html: string, listener: TagListener): void {
  let tag = '';
  let attributes: Map<string, Attribute> | undefined;
  let attributeName = '';
  let [valueStart, valueEnd] = [0, 0];
  let isInStyle = false;
  let foreignDepth = 0;
  let templateDepth = 0;

  function endStartTag(closesItself: boolean): void {
    if (attributes) listener.onTag(tag, attributes, templateDepth > 0);
    isInStyle = tag === 'style';
    if (tag === 'template') templateDepth++;
    else if (!closesItself && FOREIGN_ROOTS.has(tag)) foreignDepth++;
  }

  const tokenizer = new (htmlLibrary().Tokenizer)(
    { decodeEntities: false },
    {
      onopentagname(start, end) {
        tag = html.slice(start, end).toLowerCase();
        attributes = undefined;
      },
      onattribname(start, end) {
        attributeName = html.slice(start, end).toLowerCase();
        [valueStart, valueEnd] = [0, 0];
      },
      onattribdata(start, end) {
        valueStart ||= start;
        valueEnd = end;
      },
      onattribend() {
        attributes ??= new Map();
        if (attributes.has(attributeName)) return;
        const written = html.slice(valueStart, valueEnd);
        const value = written.includes('&') ? decodeHTMLAttribute(written) : written;
        attributes.set(attributeName, { value, written, start: valueStart });
      },
      onopentagend: () => endStartTag(false),
      onselfclosingtag: () => endStartTag(true),
      ontext(start, end) {
        if (isInStyle) listener.onStyle(html.slice(start, end), start, templateDepth > 0);
      },
      onclosetag(start, end) {
        isInStyle = false;
        if (templateDepth === 0 && foreignDepth === 0) return;
        const name = html.slice(start, end).toLowerCase();
        if (name === 'template' && templateDepth > 0) templateDepth--;
        else if (FOREIGN_ROOTS.has(name) && foreignDepth > 0) foreignDepth--;
      },
      isInForeignContext: () => foreignDepth > 0,
      onattribentity: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontextentity: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
}

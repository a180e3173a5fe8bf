const NAMED = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' }),
);
const ACCENTS = new Map(
  Object.entries({
    grave: 0x300,
    acute: 0x301,
    circ: 0x302,
    tilde: 0x303,
    uml: 0x308,
    ring: 0x30a,
    cedil: 0x327,
  }),
);
const LETTERS = new Map(
  Object.entries({ szlig: 'ß', oslash: 'ø', Oslash: 'Ø', aelig: 'æ', AElig: 'Æ' }),
);

/** Replaces the character references, such as `&#233;` and `&eacute;`, by which GML and Pajek stay ASCII. */
export function withoutEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#(\d{1,7}|x[\da-fA-F]{1,6})|([a-zA-Z]+));/g,
    (entity, code?: string, name = '') => {
      if (code !== undefined) {
        const point = Number(code.replace('x', '0x'));
        return point <= 0x10ffff ? String.fromCodePoint(point) : entity;
      }
      const accent = ACCENTS.get(name.slice(1));
      if (accent) return `${name[0]}${String.fromCharCode(accent)}`.normalize('NFC');
      return NAMED.get(name) ?? LETTERS.get(name) ?? entity;
    },
  );
}

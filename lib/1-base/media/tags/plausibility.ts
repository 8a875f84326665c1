/**
 * How surprising a decoded text is, roughly in bits, so that readings of the same bytes can be compared.
 * Statistical detectors need paragraphs; a tag is three words, so this leans on how words are built.
 */

const ASCII_BITS = 4.5;
const IMPOSSIBLE_BITS = 40;

const COMMON_ACCENTS = 'éèáàâäãåçêíñóôöõøúüßæ';
const TYPOGRAPHY = '’‘“”–—…«»¡¿©®°·•™´№€£\u00a0';
const CYRILLIC_BY_FREQUENCY = 'оеаинтсрвлкмдпуяыьгзбчйхжшюцщэёіфїєъўґ';

/** Characters that titles, names and lyrics use most, in simplified, traditional and Japanese forms. */
const COMMON_HAN =
  '的一是不了在人有我他这這个個们們中来來上大为為和国國地到以说說时時要就出会會可也你对對生能而子那得于着下自之年过過发發后後作里' +
  '用道行所然家事成方多经經么麼去法学學如都同现現当當没沒动動面起看定天分还還进進好小其些主样樣理心她本前开開但因只从從想日无無' +
  '爱愛情歌曲月花风風雨夜梦夢星光海山水春夏秋冬雪云雲红紅白青蓝藍美女男香亮明乐樂音声聲见見回再别別相思恋戀君空世界代表朋友' +
  '王李张張刘劉陈陳杨楊周林黄吴吳邓鄧华華丽麗杰傑伦倫文东東京北南西高长長路城新老金手眼泪淚真永远遠最色田木川千桜';
const COMMON_HANGUL =
  '이다는에의가을고하지한로기서사은도를리나어아자대시인수그게해요내일정보마라니만스구있것들우주상여소전부제거면오무미너날네' +
  '사랑노래눈물밤별꽃봄바람김박최강유영진민음방탄년단좋안녕세';

/** The lead bytes of the characters that each national standard ranks as everyday ones. */
const EVERYDAY_LEADS: Record<string, [first: number, last: number]> = {
  shift_jis: [0x88, 0x98],
  'euc-jp': [0xb0, 0xcf],
  gbk: [0xb0, 0xd7],
  big5: [0xa4, 0xc6],
  'euc-kr': [0xb0, 0xc8],
};
const everydaySets = new Map<string, Set<string>>();

function everydayIn(encoding: string): Set<string> {
  let set = everydaySets.get(encoding);
  if (set) return set;
  set = new Set();
  const [first, last] = EVERYDAY_LEADS[encoding] ?? [1, 0];
  const firstTrail = encoding === 'shift_jis' || encoding === 'big5' ? 0x40 : 0xa1;
  const decoder = new TextDecoder(encoding);
  for (let lead = first; lead <= last; lead++) {
    for (let trail = firstTrail; trail < 0xff; trail++) set.add(decoder.decode(Uint8Array.of(lead, trail)));
  }
  everydaySets.set(encoding, set);
  return set;
}

function characterBits(character: string, encoding: string): number {
  if (character < '\x80') return ASCII_BITS;
  if (/[\p{C}\uFFFD]/u.test(character)) return IMPOSSIBLE_BITS;
  const lower = character.toLowerCase();
  if (encoding in EVERYDAY_LEADS) {
    if (/[ぁ-ヶー]/.test(character)) return /jis|jp/.test(encoding) ? 7 : 11;
    if (/[\u3000-\u3011！（），：？～・]/.test(character) || TYPOGRAPHY.includes(character)) return 9;
    if (/[\uFF61-\uFF9F]/.test(character)) return 10;
    if (!everydayIn(encoding).has(character)) return 19;
    return COMMON_HAN.includes(character) || COMMON_HANGUL.includes(character) ? 8 : 13;
  }
  if (TYPOGRAPHY.includes(character)) return 7;
  if (/\p{Script=Cyrillic}/u.test(character)) {
    const rank = CYRILLIC_BY_FREQUENCY.indexOf(lower);
    return rank < 0 ? 11 : 3.2 + rank / 7;
  }
  if (COMMON_ACCENTS.includes(lower)) return 5.5;
  return /\p{L}/u.test(character) ? 7.5 : 12;
}

/** Things that real words rarely do, and what each occurrence costs. */
const ODDITIES: [RegExp, number][] = [
  // Another script glued to Latin letters.
  [/[a-z](?=\p{Script=Cyrillic})|\p{Script=Cyrillic}(?=[a-z])/giu, 12],
  [/[a-z](?=[\u3040-\uFF9F])|[\u3040-\uFF9F](?=[a-z])/gi, 6],
  // One Cyrillic letter among Latin words.
  [/(?<!\p{L})\p{Script=Cyrillic}(?= [a-z])|(?<=[a-z] )\p{Script=Cyrillic}(?!\p{L})/giu, 6],
  // Accented letters in a row, and more so three of them.
  [/[À-ž](?=[À-ž])/g, 2.5],
  [/[À-ž](?=[À-ž]{2})/g, 5],
  // A capital after a small letter, or a small letter after two capitals.
  [/\p{Ll}(?=[^\P{Lu}A-Z])|[^\P{Ll}a-z](?=\p{Lu})|[^\P{Lu}A-Z]{2}(?=\p{Ll})/gu, 7],
  [/[^\P{Lu}A-Z](?=\p{Lu})/gu, 1],
  // A symbol inside a word.
  [/\p{L}[¡-³µ-¶¸-¿×÷‚„†‡ˆ‰‹›˜•\u2500-\u25FF](?=\p{L})/gu, 6],
  // Cyrillic that cannot be pronounced.
  [/(?<!\p{L})[ьъы]|[аеиоуыэюяьъ][ьъы]|[бвгджзклмнпрстфхцчшщ](?=й|[бвгджзклмнпрстфхцчшщ]{3})/giu, 6],
];

/** How unlikely a text is in an encoding, in bits. A wrong guess at the encoding scores high. */
export function surprisalOf(text: string, encoding: string): number {
  let bits = 0;
  for (const character of text) bits += characterBits(character, encoding);
  for (const [pattern, cost] of ODDITIES) bits += cost * (text.match(pattern)?.length ?? 0);
  return bits;
}

const GROVE_LIMIT_BYTES = 125_000_000;
/** Well under the limit, so that a dropped connection costs little. */
const PART_BYTES = 64 * 1024 * 1024;

/** The file itself if Grove takes it whole; otherwise slices that join back into it. */
export function splitForGrove(file: Blob, type: string): Blob[] {
  if (file.size <= GROVE_LIMIT_BYTES) return [file.slice(0, file.size, type)];
  return Array.from({ length: Math.ceil(file.size / PART_BYTES) }, (_, index) =>
    file.slice(index * PART_BYTES, (index + 1) * PART_BYTES, 'application/octet-stream'),
  );
}

import { writeFileSync } from 'node:fs';
import { compileFolder, solidityFolders } from './compile';

for (const { folder, artifactFile } of solidityFolders) {
  writeFileSync(artifactFile, compileFolder(folder));
  console.log(`Wrote ${artifactFile}`);
}

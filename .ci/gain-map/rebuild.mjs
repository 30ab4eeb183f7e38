// Writes the light that a gain map JPEG stands for as a PFM file. Usage: node rebuild.mjs IN.jpg OUT.pfm
import { writeFileSync } from 'node:fs';
import sharp from 'sharp';

const [input, output] = process.argv.slice(2);
if (!(await sharp(input).metadata()).gainMap) {
  console.log('no gain map');
} else {
  const { data, info } = await sharp(input)
    .withGainMap()
    .toColourspace('scrgb')
    .raw({ depth: 'float' })
    .toBuffer({ resolveWithObject: true });
  const length = data.length / info.height;
  const upwards = Array.from({ length: info.height }, (_, y) => data.subarray(y * length, (y + 1) * length)).reverse();
  writeFileSync(output, Buffer.concat([Buffer.from(`PF\n${info.width} ${info.height}\n-1.0\n`), ...upwards]));
}

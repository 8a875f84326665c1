// Stands in for the `qr` package, which throws on the `border: 0` that RainbowKit's WalletConnect code asks for.
// An alias in next.config.js holds in an installed package too, where npm ignores `overrides`.
import QRCode from 'qrcode';

/** The modules of a QR code, row by row, with no border. True is dark. */
export function encodeQR(text, _format, { ecc = 'medium', version } = {}) {
  const { modules } = QRCode.create(text, { errorCorrectionLevel: ecc, version });
  const indexes = [...Array(modules.size).keys()];
  return indexes.map((row) => indexes.map((column) => Boolean(modules.get(row, column))));
}

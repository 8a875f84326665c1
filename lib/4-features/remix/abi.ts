import { parseAbi } from 'viem';

/** The part of contracts/MediaRegistry.sol that the app calls. The artifact would bring its bytecode along. */
export const mediaRegistryAbi = parseAbi([
  'struct Payout { address account; uint16 bps; }',
  'struct Terms { uint8 licence; bool remixable; uint16 remixShareBps; Payout[] split; }',
  'struct OriginToken { uint256 tokenId; uint256 chainId; address contractAddress; uint8 originType; }',
  'struct Media { uint256 mediaId; uint256 version; address artistAddress; string dataUri; string metadataUri; uint256[] subcomponents; OriginToken originToken; }',
  'struct Entry { Media media; bytes32 ref; Terms terms; bool nonCommercial; Payout[] table; uint256 childCount; }',
  'function registerWithTerms(address artistAddress, string dataUri, string metadataUri, uint256[] subcomponents, OriginToken origin, bytes32 ref, Terms terms) returns (uint256 mediaId)',
  'function getIdByRef(address artist, bytes32 ref) view returns (uint256 mediaId)',
  'function getEntries(uint256[] ids) view returns (Entry[] entries)',
  'function getChildren(uint256 mediaId, uint256 offset, uint256 limit) view returns (uint256[] ids, uint256 total)',
  'function getRelatives(uint256 mediaId, bool ancestors, uint16 limit) view returns (uint256[] ids, bool cut)',
]);

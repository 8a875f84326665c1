import { parseAbi, parseAbiItem } from 'viem';

// The parts of Lens's contracts that Stemma calls or listens to. Our own are in contracts/artifacts.generated.ts.

export const graphAbi = parseAbi([
  'function isFollowing(address follower, address target) view returns (bool)',
]);

export const accountAbi = parseAbi([
  'function owner() view returns (address)',
  'function canExecuteTransactions(address executor) view returns (bool)',
  'function getAccountManagerPermissions(address) view returns (bool execute, bool tokens, bool native, bool metadata)',
  'function executeTransaction(address target, uint256 value, bytes data) payable',
  'function executeTransactions((address target, uint256 value, bytes data)[] transactions) payable',
]);

export const wrappedCoinAbi = parseAbi(['function deposit() payable', 'function withdraw(uint256 amount)']);

export const hubAbi = parseAbi([
  'function executePostAction(address action, address feed, uint256 postId, (bytes32 key, bytes value)[] params) payable',
]);

/** Lens's action hub emits this after an action has run. */
export const actionExecuted = parseAbiItem(
  'event Lens_ActionHub_PostAction_Executed(address indexed action, address indexed msgSender, address feed, uint256 indexed postId, address postAuthor, address source, (bytes32 key, bytes value)[] params, bytes returnData)',
);

export const collectAbi = parseAbi([
  'struct Recipient { address recipient; uint16 splitBps; }',
  'struct CollectActionData { uint160 amount; uint96 collectLimit; address token; uint96 currentCollects; Recipient[] recipients; uint72 endTimestamp; uint16 referralFeeBps; address followerOnlyGraph; address collectionAddress; bool isImmutable; bool isDisabled; }',
  'function getCollectActionData(address feed, uint256 postId) view returns (CollectActionData)',
]);

export const feedAbi = parseAbi(['function postExists(uint256 postId) view returns (bool)']);

export const collectionAbi = parseAbi(['function contractURI() view returns (string)']);

/** The events that an account logs when its profile changes. Lens's published contracts have both. */
export const PROFILE_EVENTS = parseAbi([
  'event Lens_Account_MetadataURISet(string metadataURI)',
  'event Lens_Account_MetadataURISet(string metadataURI, address indexed source)',
]);

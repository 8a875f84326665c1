import { createFrameTypedData, signFrameAction } from '@lens-protocol/client/actions';
import { privateKeyToAccount } from 'viem/accounts';
import { unwrap } from '../../../../2-clients/lens/client';

/** The body that a Lens app posts when `user` presses a button. Lens signs it, unless a `key` is given. */
export async function lensAction(user, { url, post, key = undefined, ...overrides }) {
  const action = {
    specVersion: '1.1.0',
    url,
    buttonIndex: 3,
    account: user.profile.address,
    post,
    inputText: '',
    state: '',
    transactionId: '',
    app: user.network.lensApp,
    deadline: Math.floor(Date.now() / 1000) + 600,
    ...overrides,
  };
  async function signWithKey() {
    const {
      domain: { __typename, ...domain },
      types,
      value: message,
    } = await unwrap(createFrameTypedData(user.lens, action));
    return privateKeyToAccount(key).signTypedData({
      domain,
      types: { FrameData: types.frameData },
      primaryType: 'FrameData',
      message,
    });
  }
  const messageBytes = key
    ? await signWithKey()
    : (await unwrap(signFrameAction(user.lens, action))).signature;
  const { idToken: identityToken } = await unwrap(user.lens.getCredentials());
  return {
    clientProtocol: 'lens@1.1.0',
    untrustedData: { ...action, unixTimestamp: Date.now(), identityToken },
    trustedData: { messageBytes },
  };
}

/** Each button of a frame as `[label, target]`, from its tags. */
export const buttonsOf = (tags) =>
  [1, 2, 3, 4]
    .filter((index) => tags[`of:button:${index}`])
    .map((index) => [tags[`of:button:${index}`], tags[`of:button:${index}:target`]]);

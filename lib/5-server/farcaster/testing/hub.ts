import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';

/** A cast as a hub's HTTP API writes it. */
export const castMessage = (fid, text, body = {}, timestamp = 150_000_000) => ({
  data: {
    type: 'MESSAGE_TYPE_CAST_ADD',
    fid,
    timestamp,
    network: 'FARCASTER_NETWORK_MAINNET',
    castAddBody: {
      embedsDeprecated: [],
      mentions: [],
      mentionsPositions: [],
      embeds: [],
      parentUrl: null,
      text,
      ...body,
    },
  },
  hash: `0x${randomBytes(20).toString('hex')}`,
});

/** A stand-in for a hub, on loopback. `users` are `{ [fid]: [username, display name] }`; `instead` answers everything once set. */
export async function startHub(users = {}) {
  const hub = {
    url: '',
    casts: [],
    asked: [],
    instead: undefined,
    stop: () => server.close().closeAllConnections(),
  };
  const methods = {
    castsByParent: ({ url }) => ({
      messages: hub.casts.filter(({ data }) => data.castAddBody.parentUrl === url),
    }),
    castsByMention: ({ fid }) => ({
      messages: hub.casts.filter(({ data }) => data.castAddBody.mentions.includes(Number(fid))),
    }),
    userNameProofByName: ({ name }) => ({
      name,
      fid: Number(Object.keys(users).find((fid) => users[fid][0] === name)),
    }),
    userDataByFid: ({ fid }) => ({
      messages: (users[fid] ?? []).map((value, index) => ({
        data: { userDataBody: { type: `USER_DATA_TYPE_${['USERNAME', 'DISPLAY'][index]}`, value } },
      })),
    }),
  };
  const server = createServer((request, response) => {
    hub.asked.push(request.url);
    if (hub.instead) return hub.instead(response);
    const { pathname, searchParams } = new URL(request.url, hub.url);
    response.end(JSON.stringify(methods[pathname.replace('/v1/', '')](Object.fromEntries(searchParams))));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  hub.url = `http://127.0.0.1:${server.address().port}`;
  return hub;
}

// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

// The arithmetic of payout tables. lib/4-features/remix/table.ts must give the same results.

uint256 constant WHOLE = 10_000;

struct Payout {
    address account;
    uint16 bps;
}

/// @dev An exact share, in basis points of a basis point.
struct Weight {
    address account;
    uint256 amount;
}

/// @dev Sorts by address and merges repeats. The shares must total at most `WHOLE`.
function sortedPayouts(Payout[] memory payouts) pure returns (Payout[] memory sorted) {
    sorted = new Payout[](payouts.length);
    uint256 count;
    for (uint256 i; i < payouts.length; ++i) {
        Payout memory payout = payouts[i];
        uint256 place = count;
        while (place > 0 && sorted[place - 1].account > payout.account) --place;
        if (place > 0 && sorted[place - 1].account == payout.account) {
            sorted[place - 1].bps += payout.bps;
            continue;
        }
        for (uint256 j = count++; j > place; --j) sorted[j] = sorted[j - 1];
        sorted[place] = Payout(payout.account, payout.bps);
    }
    assembly ("memory-safe") {
        mstore(sorted, count)
    }
}

/// @dev Adds `share` of `table` to `weights`. Both are sorted by address, so one pass merges them.
function addShare(Weight[] memory weights, Payout[] memory table, uint256 share) pure returns (Weight[] memory sum) {
    sum = new Weight[](weights.length + table.length);
    uint256 count;
    uint256 next;
    for (uint256 i; i < table.length; ++i) {
        Weight memory added = Weight(table[i].account, table[i].bps * share);
        while (next < weights.length && weights[next].account < added.account) sum[count++] = weights[next++];
        if (next < weights.length && weights[next].account == added.account) added.amount += weights[next++].amount;
        sum[count++] = added;
    }
    while (next < weights.length) sum[count++] = weights[next++];
    assembly ("memory-safe") {
        mstore(sum, count)
    }
}

/// @dev Rounds down, then gives the spare points to the largest remainders, the lower address first on a tie.
/// Whoever ends with nothing is left out, because Lens refuses a recipient with no share.
function roundedTable(Weight[] memory weights) pure returns (Payout[] memory table) {
    uint256 spare = WHOLE;
    for (uint256 i; i < weights.length; ++i) spare -= weights[i].amount / WHOLE;

    // The lowest bar that at most `spare` remainders exceed. Bisection is cheaper than sorting them.
    uint256 bar;
    for (uint256 high = spare == 0 ? 0 : WHOLE; bar < high;) {
        uint256 middle = (bar + high) / 2;
        if (remaindersAbove(weights, middle) <= spare) high = middle;
        else bar = middle + 1;
    }
    uint256 ties = spare - remaindersAbove(weights, bar);

    table = new Payout[](weights.length);
    uint256 count;
    for (uint256 i; i < weights.length; ++i) {
        uint256 bps = weights[i].amount / WHOLE;
        uint256 remainder = weights[i].amount % WHOLE;
        if (remainder > bar) {
            ++bps;
        } else if (remainder == bar && ties > 0) {
            ++bps;
            --ties;
        }
        if (bps > 0) table[count++] = Payout(weights[i].account, uint16(bps));
    }
    assembly ("memory-safe") {
        mstore(table, count)
    }
}

function remaindersAbove(Weight[] memory weights, uint256 bar) pure returns (uint256 count) {
    for (uint256 i; i < weights.length; ++i) {
        if (weights[i].amount % WHOLE > bar) ++count;
    }
}

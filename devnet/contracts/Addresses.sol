// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

// These contracts are installed as runtime code at fixed addresses, so no constructor ever runs and they
// find each other through constants. Keep this list equal to ../chain/addresses.ts.
address constant ACTION_HUB = 0x4A92a97Ff3a3604410945ae8CA25df4fBB2fDC11;
address constant COLLECT_ACTION = 0x17d5B3917Eab14Ab4923DEc597B39EF64863C830;
address constant NAMESPACE = 0xFBEdC5C278cc01A843D161d5469202Fe4EDC99E4;
address constant ACCOUNT_FACTORY = address(0x10001);
address constant ACCOUNT_IMPLEMENTATION = address(0x10002);
address constant COLLECTION_IMPLEMENTATION = address(0x10003);
address constant TREASURY = address(0x10004);
address constant FEED = 0x31232Cb7dE0dce17949ffA58E9E38EEeB367C871;
address constant OTHER_FEED = address(0x10020);
address constant WRAPPED_COIN = 0xeee5a340Cdc9c179Db25dea45AcfD5FE8d4d3eB8;
address constant GRAPH = 0x4d97287FF1A0e030cA4604EcDa9be355dd8A8BaC;
address constant POST_TIPPING = 0x34EF0F5e41cB6c7ad9438079c179d70C7567ae00;
address constant NATIVE_COIN = address(0x800A);
address constant ACCOUNT_TIPPING = address(0x10006);
address constant RULE_BOOK = address(0x10007);
address constant BALANCES = address(0x10008);
address constant NAMESPACE_FACTORY = address(0x10009);
address constant APP_FACTORY = address(0x10010);
address constant APP_IMPLEMENTATION = address(0x10011);
address constant SPONSORSHIP_IMPLEMENTATION = address(0x10012);

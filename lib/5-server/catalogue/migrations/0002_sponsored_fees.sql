CREATE TABLE "catalogue"."sponsored_fees" (
	"day" integer NOT NULL,
	"account" text NOT NULL,
	"wallet" text NOT NULL,
	"nonce" bigint NOT NULL,
	"wei" numeric(78, 0) NOT NULL,
	CONSTRAINT "sponsored_fees_day_account_wallet_nonce_pk" PRIMARY KEY("day","account","wallet","nonce")
);

CREATE TABLE "apps" (
	"address" text PRIMARY KEY NOT NULL,
	"position" serial NOT NULL,
	"owner" text NOT NULL,
	"metadata" jsonb,
	"tx_hash" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"namespace" text NOT NULL,
	"sponsorship" text,
	"is_verified" boolean DEFAULT false NOT NULL,
	"endpoint" text,
	"bearer_token" text,
	CONSTRAINT "apps_position_unique" UNIQUE("position")
);
--> statement-breakpoint
CREATE TABLE "signers" (
	"contract" text NOT NULL,
	"signer" text NOT NULL,
	"position" serial NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "signers_contract_signer_pk" PRIMARY KEY("contract","signer"),
	CONSTRAINT "signers_position_unique" UNIQUE("position")
);
--> statement-breakpoint
CREATE TABLE "sponsorships" (
	"address" text PRIMARY KEY NOT NULL,
	"position" serial NOT NULL,
	"owner" text NOT NULL,
	"metadata" jsonb,
	"tx_hash" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	CONSTRAINT "sponsorships_position_unique" UNIQUE("position")
);
--> statement-breakpoint
ALTER TABLE "sessions" ADD COLUMN "is_sponsored" boolean DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE "sessions" ADD COLUMN "app_signer" text;
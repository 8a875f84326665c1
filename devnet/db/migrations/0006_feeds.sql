ALTER TABLE "posts" ADD COLUMN "feed" text DEFAULT '0x31232Cb7dE0dce17949ffA58E9E38EEeB367C871' NOT NULL;--> statement-breakpoint
ALTER TABLE "collect_actions" DROP COLUMN "content_uri";
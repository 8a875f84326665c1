CREATE TABLE "catalogue"."upload_quotas" (
	"day" integer NOT NULL,
	"uploader" text NOT NULL,
	"bytes" bigint NOT NULL,
	CONSTRAINT "upload_quotas_day_uploader_pk" PRIMARY KEY("day","uploader")
);

package dev.exposurefusion.api.internal.shared;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a method that uses what Android lacks, and that falls back where the call fails to link. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface NotOnAndroid {}

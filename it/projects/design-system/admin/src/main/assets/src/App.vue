<script setup lang="ts">
import Badge from "@acme/ui/Badge.vue";
import { label } from "@acme/ui/button";
import logo from "@acme/ui/icons/logo.svg";
</script>

<template>
  <h1>{{ label("Admin") }}</h1>
  <img :src="logo" alt="Acme">
  <Badge />
</template>

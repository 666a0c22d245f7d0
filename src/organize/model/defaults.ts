export const DEFAULT_OLLAMA_HOST = '127.0.0.1';
export const DEFAULT_OLLAMA_PORT = 11434;
export const DEFAULT_MODEL = 'llama3.2';
export const DEFAULT_TIMEOUT_SECONDS = 120;

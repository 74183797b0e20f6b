"""The API's routes. Every module here is found automatically, and so is its page in ../static/panels/NAME.js."""

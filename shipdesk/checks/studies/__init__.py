"""The numbers behind the plots of one check."""

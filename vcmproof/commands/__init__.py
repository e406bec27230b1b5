"""One module, or small package, behind each public function."""

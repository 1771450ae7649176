module lab/installer

go 1.19

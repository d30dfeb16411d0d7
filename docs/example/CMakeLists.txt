cmake_minimum_required(VERSION 3.18)
project(cycloid LANGUAGES C)

find_package(volute 1 REQUIRED)
add_executable(cycloid cycloid.c)
target_link_libraries(cycloid PRIVATE volute::volute)

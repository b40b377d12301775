cmake_minimum_required(VERSION 3.16)
project(client C)
find_package(cgcd 0.1 REQUIRED)

add_executable(shared version.c)
target_link_libraries(shared cgcd::cgcd)
add_executable(static version.c)
target_link_libraries(static cgcd::static)

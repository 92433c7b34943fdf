cmake_minimum_required(VERSION 3.16)
project(solver LANGUAGES CXX)

find_package(BinghamMoments 0.1 REQUIRED)

add_executable(shared main.cpp)
target_link_libraries(shared PRIVATE BinghamMoments::BinghamMoments)

add_executable(static main.cpp)
target_link_libraries(static PRIVATE BinghamMoments::Static)

# cmake -B build -DJACOBI=/path/to/jacobi -DT=720720 && cmake --build build
# This needs GMP, which is libgmp-dev on Debian.
cmake_minimum_required(VERSION 3.18)
project(aprcl C)

set(T 720720 CACHE STRING "The parameter of the test, which decides how large N may be")
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()
find_program(JACOBI jacobi REQUIRED)
find_path(GMP_INCLUDE_DIR gmp.h REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

# A bundle has the same two files for every T. CMake runs the command again whenever T changes it.
set(generated "${CMAKE_CURRENT_BINARY_DIR}/generated")
add_custom_command(
    OUTPUT "${generated}/prover.h" "${generated}/prover.c"
    COMMAND "${JACOBI}" generate --aprcl "${T}" --bundle prover --lang c --out "${generated}"
    DEPENDS "${JACOBI}"
    VERBATIM)

add_executable(aprcl aprcl.c "${generated}/prover.c")
target_compile_features(aprcl PRIVATE c_std_99)
target_include_directories(aprcl PRIVATE "${generated}" "${GMP_INCLUDE_DIR}")
target_link_libraries(aprcl PRIVATE "${GMP_LIBRARY}")

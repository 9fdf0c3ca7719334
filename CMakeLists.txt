cmake_minimum_required(VERSION 3.21)
project(budgetcut LANGUAGES CXX)

include(core/cmake/budgetcut.cmake)

file(GLOB parts CONFIGURE_DEPENDS core/CMakeLists.txt plugins/*/CMakeLists.txt)
foreach(part IN LISTS parts)
  cmake_path(GET part PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()

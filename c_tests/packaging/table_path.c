/* Opens a table file by the path in its argument, and another by the path on its standard input.
 * On Windows the first is in the process's code page, and the second is UTF-8.
 *
 *   table_path PATH < FILE_WITH_A_PATH
 */
#include "../accuracy.h"

static void open_both_ways(const char *path) {
    bingham_tables *tables;
    if (!CHECK(bingham_tables_open(path, &tables) == BINGHAM_OK)) puts(bingham_last_error());
    bingham_tables_close(tables);
    bingham_set_tables(path);
    check_accuracy();
}

int main(int argc, char **argv) {
    char path[1024];
    REQUIRE(argc == 2 && fgets(path, sizeof path, stdin));
    open_both_ways(argv[1]);
    open_both_ways(path);
    return verdict();
}

using DebugTree;
using Till;

using (Tree.Branch("by hand"))
    await Counting.SumAsync();
Tree.FlushPrint();

namespace Till
{
    [Traced]
    internal static class Counting
    {
        public static async Task<int> SumAsync()
        {
            var sum = 0;
            await foreach (var number in NumbersAsync())
                sum += number;
            return sum;
        }

        private static async IAsyncEnumerable<int> NumbersAsync()
        {
            await Task.Yield();
            foreach (var number in Numbers())
                yield return number;
        }

        private static IEnumerable<int> Numbers()
        {
            yield return Twice(2);
        }

        private static int Twice(int n) => 2 * n;
    }
}

using Till.Prices;

namespace Till;

internal static class Program
{
    private static async Task<int> Main(string[] args)
    {
        switch (args[0])
        {
            case "total":
                Console.WriteLine(Pricing.Total(Array.ConvertAll(args[1..], Pricing.Parse), isMember: true));
                break;
            case "ship":
                await Shipping.QuoteAsync(kilos: 2);
                break;
            case "echo":
                Surroundings.Echo(args[1..]);
                return 7;
            case "markdown":
                Workloads.PrintHtml();
                break;
            case "render":
                Workloads.Render(folder: args[1]);
                break;
            case "script":
                Workloads.RunScript();
                break;
            case "fib":
                Console.WriteLine(Recursion.Run(kind: args[1], Pricing.Parse(args[2])));
                break;
            case "jobs":
                Jobs.RunMany(Pricing.Parse(args[1]));
                break;
            case "shared":
                Jobs.RunShared(Pricing.Parse(args[1]));
                break;
            case "crowd":
                Jobs.RunCrowd(Pricing.Parse(args[1]));
                Jobs.RunMany(Pricing.Parse(args[2]));
                break;
            case "mix":
                await Jobs.MixAsync();
                break;
            case "exhaust":
                Troubles.UseUpMemory();
                break;
            case "thread":
                Troubles.CrashOnThread();
                break;
            case "outlive":
                Surroundings.LeaveChildWaiting();
                break;
            case "child":
                Surroundings.StartSelf("total", "5");
                break;
            case "many":
                await Loops.RunAsync();
                break;
            case "handover":
                Handover.Run();
                break;
            case "write":
                Surroundings.WriteBesideAssembly();
                break;
            case "write-and-wait":
                Surroundings.WriteBesideAssembly();
                Troubles.WaitDeepInside(0);
                break;
            case "read":
                Surroundings.ReadBesideAssembly(args[1]);
                break;
            case "assert" or "trace" or "failfast" or "kill":
                Troubles.GiveUp(args[0]);
                break;
            case "refuse":
                Troubles.ParseMany();
                break;
            case "late":
                Troubles.FailLate();
                break;
            case "lookups":
                Lookups.Run();
                break;
            case "fetch":
                Lookups.FetchMany();
                break;
            case "pause":
                Troubles.StepAroundAPause();
                break;
            case "scan":
                new Scanner().Skip([1, 2, 3, 4, 5, 6, 7]);
                break;
            case "overflow":
                Stacks.Overflow();
                break;
            case "deep":
                Stacks.DescendOnEachKindOfThread();
                break;
            case "login":
                Accounts.Login("ann", "correct-horse-7");
                break;
            case "wait":
                Troubles.WaitDeepInside(40);
                break;
            case "spin":
                Troubles.Spin();
                break;
            case "graceful":
                Troubles.WaitForSignal();
                return 3;
        }

        return 0;
    }
}

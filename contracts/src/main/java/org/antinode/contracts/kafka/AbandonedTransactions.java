package org.antinode.contracts.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Aborts what a dead processor left open. Until then nobody can read past it, or take its tasks over, and Kafka would wait
 * for the two minutes that a slow analysis is allowed. A thread that is out of its group can no longer commit, so nothing
 * is lost.
 */
final class AbandonedTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(AbandonedTransactions.class);

    private AbandonedTransactions() {}

    /** Takes the groups of the processors. */
    static void abort(Admin admin, List<String> groups) throws ExecutionException, InterruptedException {
        // These are listed first, since a thread joins its group before it begins a transaction.
        List<String> open = admin
                .listTransactions(new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING)))
                .all()
                .get()
                .stream()
                .map(TransactionListing::transactionalId)
                .toList();
        for (String group : groups) {
            List<String> abandoned = new ArrayList<>(open);
            abandoned.removeIf(id -> !id.startsWith(group + "-"));
            if (!abandoned.isEmpty()) {
                admin.describeConsumerGroups(List.of(group)).all().get().values().stream()
                        .flatMap(found -> found.members().stream())
                        .flatMap(member -> member.groupInstanceId().stream())
                        .forEach(member -> abandoned.remove(group + "-" + member));
            }
            if (!abandoned.isEmpty()) {
                admin.fenceProducers(abandoned).all().get();
                LOG.info("An instance has dropped out of {}. Its unfinished work will be done again.", group);
            }
        }
    }
}

package exercises

// kinds lists every kind of question, in the order of the course.
var kinds = []Kind{
	enabledKind,
	configurationKind,
	steerKind,
	initiatorsKind,
	synchronousKind,

	happensBeforeKind,
	chainKind,
	pastKind,
	futureKind,

	concurrencyKind,
	concurrentTripleKind,
	shuffleKind,
	reorderKind,
	countOrdersKind,

	conflictsKind,
	sharedMemoryKind,

	lamportKind,
	lamportStepKind,
	longestChainKind,
	lamportConverseKind,
	lamportConcludeKind,
	lamportGapKind,

	equalStampsKind,
	timestampOrderKind,

	vectorKind,
	vectorStepKind,
	vectorPastKind,
	vectorImpossibleKind,

	vectorCompareKind,
	vectorShortcutKind,
	vectorMessagesKind,
	vectorProofKind,

	directKind,
	directTestKind,
	indirectPairKind,

	sizePairKind,
	shortVectorKind,
	sizeProofKind,

	fifoHoldKind,
	fifoBufferKind,
	fifoOrderKind,

	flushAllowedKind,
	flushPredecessorsKind,
	flushStampKind,
	flushOrderKind,

	channelOrdersKind,
	bssStampKind,
	bssHoldKind,
	bssOrderKind,

	sesStampKind,
	sesHoldKind,
	sesOrderKind,
	causalCostKind,

	broadcastFaultKind,
	broadcastOrdersKind,
	fifoBroadcastOrderKind,

	sequencerHoldKind,
	sequencerOrderKind,

	symmetricTimesKind,
	symmetricWaitsKind,
	symmetricPendingKind,
	symmetricOrderKind,
	symmetricProofKind,

	causalStampKind,
	causalHoldKind,
	causalOrderKind,

	whoDeliversKind,

	cutKind,
	orphansKind,
	inTransitKind,
	cutGoalKind,
	cutVectorsKind,

	latestCutKind,
	countCutsKind,

	naiveTotalKind,

	snapshotStatesKind,
	snapshotChannelsKind,

	foolDetectorKind,
	stableSnapshotKind,
	possiblyKind,
	definitelyKind,

	skewKind,
	driftLimitKind,
	resyncKind,
	earlyReceiveKind,

	cristianOwnKind,
	cristianSampleKind,
	cristianKind,
	cristianTargetKind,
	cristianFourKind,
	cristianWorstKind,

	berkeleyKind,
	berkeleyPollKind,
	berkeleyLiarKind,

	ntpKind,
	ntpBoundsKind,
	ntpFoolKind,

	shiftFarKind,
	shiftDelaysKind,
	shiftAdmissibleKind,
	assumedDelayKind,

	centralWorstKind,
	averagingKind,
	averagingWorstKind,
	averagingBoundKind,
	skewProofKind,

	safetyLivenessKind,
	badPrefixKind,

	costKind,
	growthKind,
	worstAverageKind,
}
